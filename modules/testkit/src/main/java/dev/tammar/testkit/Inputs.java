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

    /** FASTA text whose contigs are named {@code c0}, {@code c1} and so on, one line each. */
    public static String fasta(List<String> contigs) {
        return IntStream.range(0, contigs.size())
                .mapToObj(contig -> ">c" + contig + "\n" + contigs.get(contig) + "\n")
                .collect(Collectors.joining());
    }

    /** Writes UTF-8 text, making its folder if need be. A name that ends in {@code .gz} gets gzip. */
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
