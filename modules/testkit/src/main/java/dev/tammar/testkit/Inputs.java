package dev.tammar.testkit;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;

/** Writes the files that tests read. */
public final class Inputs {
    private Inputs() {}

    /** Returns the contigs as FASTA text, named {@code c0}, {@code c1} and so on, with each sequence on one line. */
    public static String fasta(List<String> contigs) {
        return IntStream.range(0, contigs.size())
                .mapToObj(contig -> ">c" + contig + "\n" + contigs.get(contig) + "\n")
                .collect(Collectors.joining());
    }

    /**
     * Writes text as UTF-8, creating the folder if need be, and returns the path. It is gzipped if the name ends in
     * {@code .gz}.
     */
    public static Path write(Path file, String text) {
        try {
            Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent()));
            try (OutputStream plain = Files.newOutputStream(file);
                    OutputStream out = file.toString().endsWith(".gz") ? new GZIPOutputStream(plain) : plain) {
                out.write(text.getBytes(StandardCharsets.UTF_8));
            }
            return file;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
