package dev.tammar.compare.internal.job.pangenome;

import dev.tammar.compare.internal.job.Genome;
import dev.tammar.core.TammarException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The genomes of a pangenome, in their order. */
public record Roster(List<String> names, List<Long> fingerprints) {
    /** The number of a genome. It is known by its letters, and by its name only among genomes with the same letters. */
    int numberOf(Genome genome, List<String> fileNames, Path built) {
        long fingerprint = genome.fingerprint();
        List<Integer> alike = IntStream.range(0, names.size())
                .filter(number -> fingerprints.get(number) == fingerprint)
                .boxed()
                .toList();
        if (alike.isEmpty()) {
            throw new TammarException(genome.name() + ": " + built
                    + " was built without this genome; give --step build every genome, with the same --by-contig");
        }
        // With --by-contig, a record has its file's name before its own only if another file has a record of that name.
        Set<String> spellings = Stream.concat(Stream.of(""), fileNames.stream().map(file -> file + "#"))
                .map(prefix -> prefix + genome.name())
                .collect(Collectors.toSet());
        return alike.stream()
                .filter(number -> alike.size() == 1 || spellings.contains(names.get(number)))
                .findFirst()
                .orElseThrow(() ->
                        new TammarException(genome.name() + ": it has the same sequence as " + names.get(alike.get(0))
                                + " and " + names.get(alike.get(1)) + "; say which it is with NAME=FILE"));
    }
}
