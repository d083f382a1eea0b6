package dev.tammar.compare.internal.job.pangenome;

import dev.tammar.compare.internal.job.Genome;
import dev.tammar.core.TammarException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The names and sequence hashes of a pangenome's genomes, in input order. */
public record Roster(List<String> names, List<Long> fingerprints) {
    /**
     * Returns a genome's index. It is identified by its sequence, and by its name only if several genomes have that
     * sequence.
     */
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
        // With --by-contig, a record's name has the prefix file# only if another file has a record of that name, so try
        // both forms.
        Set<String> spellings = Stream.concat(Stream.of(""), fileNames.stream().map(file -> file + "#"))
                .map(prefix -> prefix + genome.name())
                .collect(Collectors.toSet());
        return alike.stream()
                .filter(number -> alike.size() == 1 || spellings.contains(names.get(number)))
                .findFirst()
                .orElseThrow(() -> new TammarException(
                        genome.name() + ": it has the same sequence as " + names.get(alike.get(0)) + " and "
                                + names.get(alike.get(1)) + "; say which of them this genome is with NAME=FILE"));
    }
}
