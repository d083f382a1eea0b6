package dev.tammar.cli;

import dev.tammar.testkit.Dna;
import dev.tammar.testkit.SequenceBuilder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/**
 * One index whose positions run past 2^31, built once for all the tests of a JVM. It is nearly all N, so it is quick to
 * build. The genome {@code huge} has three contigs:
 *
 * <ul>
 *   <li>{@code first} is {@link #FIRST};
 *   <li>{@code long}, as long as SAM allows, is {@link #GAP} N and then {@link #TAIL}, which straddles position 2^31;
 *   <li>{@code last} is {@link #LAST}, all past it.
 * </ul>
 */
final class HugeGenome {
    static final String FIRST = new SequenceBuilder(31).random(1500).build();
    static final String TAIL = new SequenceBuilder(32).random(3000).build();

    /**
     * The sequence of the last contig. After 2,000 random bases it has a copy of {@link #FIRST}'s bases 101 to 700
     * (1-based), and then a 40-base palindrome.
     */
    static final String LAST = new SequenceBuilder(33)
            .random(2000)
            .append(FIRST.substring(100, 700))
            .append("GATTACAGGCTTAACCGTAG" + Dna.reverseComplement("GATTACAGGCTTAACCGTAG"))
            .random(360)
            .build();

    static final long GAP = (long) Integer.MAX_VALUE - TAIL.length();

    private static final int MEMBER_LETTERS = 1 << 22;

    private static Path index;

    private HugeGenome() {}

    /** Returns the index file, building it on the first call. Tests must not change it. */
    static synchronized Path index() throws IOException {
        if (index == null) {
            Path folder = Files.createTempDirectory(Path.of("target"), "huge-genome");
            Path fasta = folder.resolve("huge.fa.gz");
            Path built = folder.resolve("huge.tammar");
            Stream.of(folder, fasta, built).forEach(path -> path.toFile().deleteOnExit());
            write(fasta, ">first\n" + FIRST + "\n>long\n", GAP, TAIL + "\n>last\n" + LAST + "\n");
            Cli.ok("index", fasta, "-o", built, "--period", 1024);
            index = built;
        }
        return index;
    }

    /**
     * Writes a gzip file with {@code before}, a run of {@code run} Ns, and {@code after}. The run repeats one
     * compressed member, which makes it quick to write.
     */
    static void write(Path file, String before, long run, String after) throws IOException {
        byte[] full = member("N".repeat(MEMBER_LETTERS));
        try (OutputStream out = Files.newOutputStream(file)) {
            out.write(member(before));
            for (long count = run / MEMBER_LETTERS; count > 0; count--) {
                out.write(full);
            }
            out.write(member("N".repeat((int) (run % MEMBER_LETTERS)) + after));
        }
    }

    private static byte[] member(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(bytes)) {
            gzip.write(text.getBytes(StandardCharsets.US_ASCII));
        }
        return bytes.toByteArray();
    }
}
