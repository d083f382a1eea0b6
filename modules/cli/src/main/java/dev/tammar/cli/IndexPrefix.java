package dev.tammar.cli;

import dev.tammar.core.TammarException;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Resolves the index prefix of a {@code bwa mem} command line to a tammar index or a FASTA file.
 *
 * @param reference the index or FASTA file
 * @param altFile an ALT file found by the prefix or in the folder, whose name need not follow that of {@code reference}
 */
record IndexPrefix(Path reference, Optional<Path> altFile) {
    private static final String INDEX = ".tammar";
    private static final List<String> FASTA = List.of(".fa", ".fasta", ".fna", ".fa.gz", ".fasta.gz", ".fna.gz");

    /**
     * Resolves a prefix, which may be an existing file, the name of an index or FASTA file without its extension, or a
     * folder that holds one index.
     */
    static IndexPrefix of(Path prefix) {
        if (Files.exists(prefix) && !Files.isDirectory(prefix)) {
            return new IndexPrefix(prefix, Optional.empty());
        }
        Optional<Path> reference = firstFile(
                prefix,
                Stream.concat(Stream.of(INDEX), FASTA.stream().flatMap(fasta -> Stream.of(fasta, fasta + INDEX))));
        if (reference.isPresent()) {
            return new IndexPrefix(reference.get(), firstFile(prefix, Stream.of(".alt", ".64.alt")));
        }
        if (Files.isDirectory(prefix)) {
            return inFolder(prefix);
        }
        if (firstFile(prefix, Stream.of(".bwt", ".64.bwt")).isPresent()) {
            throw new TammarException(
                    prefix + ": only bwa's index has this prefix; add tammar's with 'tammar index FASTA -o " + prefix
                            + INDEX + "'");
        }
        return new IndexPrefix(prefix, Optional.empty());
    }

    private static Optional<Path> firstFile(Path prefix, Stream<String> suffixes) {
        return suffixes.map(suffix -> Path.of(prefix + suffix))
                .filter(Files::isRegularFile)
                .findFirst();
    }

    private static IndexPrefix inFolder(Path folder) {
        List<Path> indexes = filesIn(folder, INDEX);
        if (indexes.size() != 1) {
            throw new TammarException(folder + ": the folder holds " + indexes.size() + " files named *" + INDEX + "; "
                    + (indexes.isEmpty() ? "build one there with 'tammar index'" : "name one of them"));
        }
        List<Path> altFiles = filesIn(folder, ".alt");
        return new IndexPrefix(
                indexes.getFirst(), altFiles.size() == 1 ? Optional.of(altFiles.getFirst()) : Optional.empty());
    }

    private static List<Path> filesIn(Path folder, String suffix) {
        File[] files = folder.toFile().listFiles((_, name) -> name.endsWith(suffix) && !name.startsWith("."));
        return Stream.of(Objects.requireNonNullElse(files, new File[0]))
                .map(File::toPath)
                .toList();
    }
}
