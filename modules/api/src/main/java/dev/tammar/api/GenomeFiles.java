package dev.tammar.api;

import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.io.internal.input.InputFiles;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives genome files unique names, and lists their paths. */
final class GenomeFiles {
    private static final List<String> COMPRESSION_SUFFIXES = List.of(".gz", ".bgz", ".bgzf", ".bz2", ".xz", ".zst");
    private static final List<String> FORMAT_SUFFIXES = List.of(
            ".fa",
            ".fasta",
            ".fna",
            ".fas",
            ".fsa",
            ".ffn",
            ".frn",
            ".mfa",
            ".gb",
            ".gbk",
            ".gbf",
            ".gbff",
            ".genbank",
            ".gff",
            ".gff3");

    private GenomeFiles() {}

    static List<Path> paths(List<GenomeFile> genomes) {
        return genomes.stream().map(GenomeFile::path).toList();
    }

    /**
     * Returns the files that a job on these genomes must not overwrite: the genomes, and any list files that they came
     * from.
     */
    static List<Path> inputs(List<GenomeFile> genomes) {
        Stream<Path> lists =
                genomes.stream().flatMap(genome -> genome.list().stream()).distinct();
        return Stream.concat(paths(genomes).stream(), lists.filter(InputFiles::isRegular))
                .toList();
    }

    /**
     * Returns a unique name for each genome. Names that clash are prefixed with their parent folders, one at a time,
     * and finally get their extensions back. A name that the user gave never changes.
     */
    static List<String> names(List<GenomeFile> genomes) {
        List<ArrayDeque<String>> candidateNames =
                genomes.stream().map(GenomeFiles::candidateNames).toList();
        while (true) {
            Map<String, List<Integer>> holders = new HashMap<>();
            for (int genome = 0; genome < candidateNames.size(); genome++) {
                holders.computeIfAbsent(candidateNames.get(genome).getFirst(), _ -> new ArrayList<>())
                        .add(genome);
            }
            if (holders.size() == genomes.size()) {
                return candidateNames.stream().map(ArrayDeque::getFirst).toList();
            }
            holders.values().stream()
                    .filter(clash -> clash.size() > 1)
                    .forEach(clash -> tryNextNames(clash, candidateNames, genomes));
        }
    }

    /** Returns the genomes with unique names, and warns of any that had to be renamed because of a clash. */
    static List<GenomeFile> withUniqueNames(List<GenomeFile> genomes, Progress progress) {
        List<String> names = names(genomes);
        List<GenomeFile> withUniqueNames = new ArrayList<>(genomes);
        List<String> renamed = new ArrayList<>();
        for (int genome = 0; genome < withUniqueNames.size(); genome++) {
            if (!names.get(genome)
                    .equals(candidateNames(withUniqueNames.get(genome)).getFirst())) {
                withUniqueNames.set(genome, withUniqueNames.get(genome).renamed(names.get(genome)));
                renamed.add(withUniqueNames.get(genome).path() + " is " + names.get(genome));
            }
        }
        if (!renamed.isEmpty()) {
            progress.warn("some files have the same name, so "
                    + String.join(", and ", renamed.subList(0, Math.min(2, renamed.size())))
                    + (renamed.size() > 2 ? ", and so on for " + renamed.size() + " genomes" : "")
                    + "; NAME=FILE sets a name");
        }
        return withUniqueNames;
    }

    private static void tryNextNames(
            List<Integer> clash, List<ArrayDeque<String>> candidateNames, List<GenomeFile> genomes) {
        List<ArrayDeque<String>> movable = clash.stream()
                .map(candidateNames::get)
                .filter(left -> left.size() > 1)
                .toList();
        if (movable.isEmpty()) {
            throw new TammarException(genomes.get(clash.get(1)).path() + ": its genome has the same name as that of "
                    + genomes.get(clash.get(0)).path() + "; give a file once, or name it with NAME=FILE");
        }
        movable.forEach(ArrayDeque::removeFirst);
    }

    /** Returns the candidate names for a genome, in order of preference. */
    private static ArrayDeque<String> candidateNames(GenomeFile genome) {
        if (genome.name().isPresent()) {
            return new ArrayDeque<>(List.of(genome.name().get()));
        }
        if (genome.path().toString().equals("-")) {
            return new ArrayDeque<>(List.of("stdin"));
        }
        Path path = genome.path().toAbsolutePath().normalize();
        String file = printable(path.getFileName());
        ArrayDeque<String> candidateNames = new ArrayDeque<>(List.of(withoutSuffixes(file)));
        for (int folder = path.getNameCount() - 2; folder >= 0; folder--) {
            candidateNames.add(printable(path.getName(folder)) + "/" + candidateNames.getLast());
        }
        candidateNames.add(file);
        return candidateNames;
    }

    /**
     * Returns a file name without its compression suffix and its format suffix, such as {@code a} for {@code a.fa.gz}.
     */
    static String withoutSuffixes(String file) {
        return strip(strip(file, COMPRESSION_SUFFIXES), FORMAT_SUFFIXES);
    }

    private static String printable(@Nullable Path name) {
        return String.valueOf(name).replaceAll("\\p{Cntrl}", "_");
    }

    private static String strip(String name, List<String> suffixes) {
        int dot = name.lastIndexOf('.');
        return dot > 0 && suffixes.contains(name.substring(dot).toLowerCase(Locale.ROOT))
                ? name.substring(0, dot)
                : name;
    }
}
