package dev.tammar.io.internal.reads;

import static dev.tammar.io.internal.IoFixtures.assertRefused;
import static dev.tammar.io.internal.IoFixtures.endless;
import static dev.tammar.io.internal.IoFixtures.input;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.io.internal.IoFixtures;
import dev.tammar.io.internal.input.Input;
import dev.tammar.testkit.Peers;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.SharedFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReadSourceTest {
    private static final ReadOptions INTERLEAVED = new ReadOptions(true, false, false);
    private static final ReadOptions COMMENTS = new ReadOptions(false, false, true);

    /**
     * Reads the input, and returns each chunk's reads as {@code name|comment|bases|qualities}. A {@code +} follows the
     * first mate of a pair.
     */
    static List<List<String>> chunks(Input reads, Input mates, ReadOptions options, Progress progress) {
        List<List<String>> chunks = new ArrayList<>();
        ReadChunk chunk = new ReadChunk();
        ReadBatch batch = new ReadBatch();
        try (ReadSource source = ReadSource.open(reads, mates, options, progress)) {
            while (source.fill(chunk)) {
                source.parse(chunk, batch);
                chunks.add(IntStream.range(0, batch.size())
                        .mapToObj(i -> String.join(
                                        "|",
                                        batch.names().text(i),
                                        batch.comments().text(i),
                                        batch.bases().text(i),
                                        batch.qualities().text(i))
                                + (batch.startsPair(i) ? "+" : ""))
                        .toList());
            }
        }
        return chunks;
    }

    private static List<String> reads(Input reads, Input mates, ReadOptions options) {
        return chunks(reads, mates == null ? null : Input.of("mates", mates.content(), 1), options, Progress.NONE)
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    private static List<String> reads(Input reads) {
        return reads(reads, null, ReadOptions.DEFAULT);
    }

    private static String fastq(String... names) {
        return Arrays.stream(names).map(name -> "@" + name + "\nAC\n+\nII\n").collect(Collectors.joining());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "@a:1\nACGTN\n+\n@+II#\n@b\n\n+\n\n@c\nT\n+\n+\n",
                "\n@a:1/1 x y\r\nacgu. \r\n+a:1/1 x y\r\n@+II#\t\r\n\r\n@b\r\n\r\n+\r\n\r\n@c/2\tz\r\nT\r\n+c/2\r\n+",
                "@a:1\nAC\nGT\nN\n+\n@\n+I\nI#\n@b\n+\n\uFEFF@c\nT\n+\n+\n\n\n\032"
            })
    void readsEveryFormAsTheCleanFile(String text) {
        List<String> clean = List.of("a:1||ACGTN|@+II#", "b|||", "c||T|+");
        assertEquals(clean, reads(input(text)));
        assertEquals(clean, reads(IoFixtures.trickle(IoFixtures.utf8(text))));
    }

    /**
     * Ordinary four-line records take a fast path and the others do not. Any mixture must keep its order, also across
     * the ends of buffers.
     */
    @ParameterizedTest
    @ValueSource(ints = {2, 50, 5000})
    void keepsTheOrderOfPlainAndOddRecords(int oneOddIn) {
        List<String> forms = List.of(
                "@%1$s\n%2$s\n+\n%3$s\n",
                "@%1$s\n%2$s\n+%1$s\n%3$s\n",
                "\n@%1$s \n%2$s\n+\n%3$s\n",
                "@%1$s\n%2$s \n+\n%3$s \n",
                "@%1$s\n %2$s\n+\n %3$s\n");
        Random random = new Random(oneOddIn);
        StringBuilder text = new StringBuilder();
        List<String> expected = new ArrayList<>();
        for (int i = 0; i < 10_000; i++) {
            int length = 1 + random.nextInt(i == 7000 ? 1 << 20 : 200);
            String bases = new SequenceBuilder(i).random(length).build();
            String qualities = new SequenceBuilder(i).random(length, "@+I#").build();
            text.append(forms.get(random.nextInt(random.nextInt(oneOddIn) == 0 ? forms.size() : 2))
                    .formatted("r" + i, bases, qualities));
            expected.add("r" + i + "||" + bases + "|" + qualities);
        }
        assertEquals(expected, reads(input(text.toString())));
        assertRefused(
                () -> reads(input(text + "stray\n")),
                "record 10001",
                "line " + (text.toString().lines().count() + 1));
    }

    @Test
    void readsFastaCommentsAndEmptyFiles() {
        assertEquals(List.of("a|x  y|ACGT|", "*|||"), reads(input(">a/1  x  y \nAC\ngt\n>"), null, COMMENTS));
        assertEquals(List.of(), reads(input("")));
        assertEquals(List.of(), reads(input(IoFixtures.compress("gzip", new byte[0])), input("\n"), COMMENTS));
    }

    @Test
    void keepsMateFilesInStep() {
        assertEquals(
                List.of("a||AC|II+", "a|||"), reads(input(fastq("a/1")), input("@a/2\n\n+\n\n"), ReadOptions.DEFAULT));
        assertRefused(() -> reads(input(fastq("a", "b")), input(fastq("a")), COMMENTS), "ends after 1 records");
        assertRefused(() -> reads(input(fastq("a")), input(fastq("a", "b")), COMMENTS), "ends after 1 records");
        assertRefused(
                () -> reads(input(fastq("a", "b", "c")), input(fastq("a", "c")), COMMENTS),
                "record 2",
                "named c",
                "is b");
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "gzip", "bgzip"})
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void readsTwoPipesThatOneProgramFeeds(String format, @TempDir Path folder) {
        Path first = folder.resolve("1");
        Path second = folder.resolve("2");
        Peers.output("mkfifo", first, second);
        CompletableFuture<Void> writer = CompletableFuture.runAsync(() -> {
            try (OutputStream barcodes = IoFixtures.compressing(format, Files.newOutputStream(first));
                    OutputStream inserts = IoFixtures.compressing(format, Files.newOutputStream(second))) {
                for (int i = 0; i < 20_000; i++) {
                    barcodes.write(IoFixtures.utf8(
                            ">" + i + "\n" + new SequenceBuilder(i).random(28).build() + "\n"));
                    inserts.write(IoFixtures.utf8(
                            ">" + i + "\n" + new SequenceBuilder(i).random(90).build() + "\n"));
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        assertEquals(
                40_000,
                reads(Input.open(first, 2), Input.open(second, 2), ReadOptions.DEFAULT)
                        .size());
        writer.join();
    }

    @Test
    void refusesOneFileGivenForBothMates() {
        assertRefused(
                () -> chunks(input(fastq("a")), input(fastq("a")), ReadOptions.DEFAULT, Progress.NONE), "both mates");
    }

    @Test
    void pairsInterleavedReadsByNameAndNeverSplitsAPair() {
        Random random = new Random(5);
        StringBuilder text = new StringBuilder();
        List<String> expected = new ArrayList<>();
        for (int i = 0; i < 20_000; i++) {
            boolean orphan = random.nextInt(4) == 0;
            text.append(orphan ? fastq(i + "/2") : fastq(i + "/1", i + "/2"));
            expected.addAll(orphan ? List.of(i + "||AC|II") : List.of(i + "||AC|II+", i + "||AC|II"));
        }
        List<List<String>> chunks = chunks(input(text.toString()), null, INTERLEAVED, Progress.NONE);
        assertEquals(expected, chunks.stream().flatMap(List::stream).toList());
        assertTrue(chunks.size() > 10
                && chunks.stream().noneMatch(chunk -> chunk.getLast().endsWith("+")));
        byte[] windows =
                IoFixtures.compress("bgzip", IoFixtures.utf8(text.toString().replace("\n", "\r\n")));
        assertEquals(chunks, chunks(input(windows), null, INTERLEAVED, Progress.NONE));
        assertRefused(
                () -> reads(input(text + "@z\nAJ\n+\nII\n"), null, INTERLEAVED),
                "record " + (expected.size() + 1) + ":");
    }

    @Test
    void convertsPhred64WhenAskedOrCertain() {
        ReadOptions phred64 = new ReadOptions(false, true, false);
        String old = "@a\nACGT\n+\n;@Bh\n";
        assertEquals(List.of("a||ACGT|!!#I"), reads(input(old), null, phred64));
        assertRefused(() -> reads(input("@a\nA\n+\n#\n"), null, phred64), "record 1", "--phred64");
        assertEquals(List.of("a||ACGT|!!#I"), reads(input(old)));
        assertRefused(
                () -> reads(input(old.repeat(ReadSource.CHUNK_READS) + "@b\nA\n+\n#\n")), "record 2049", "--phred33");
    }

    @Test
    void acceptsExactlyThePrintableQualities() {
        for (int value = 0; value < 256; value++) {
            for (int at = 0; at < 9; at++) {
                byte[] qualities = IoFixtures.utf8("!~!~~!!~I");
                qualities[at] = (byte) value;
                assertEquals(value >= 33 && value <= 126 ? 9 : at, Qualities.firstInvalid(qualities, 9));
            }
        }
    }

    @Test
    void readsBamAsItWasSequenced(@TempDir Path folder) throws IOException {
        String tags = "RX:Z:AC-GT\tXA:A:q\tXB:B:s,-2,300\tXF:f:1.5\tXI:i:4000000000\tXJ:i:-3";
        String records = "@SQ\tSN:c\tLN:99\n"
                + "p\t141\t*\t0\t0\t*\t*\t0\t0\tGGA\tABC\n"
                + "p\t77\t*\t0\t0\t*\t*\t0\t0\tACGTN\tIIII#\t" + tags + "\n"
                + "s\t16\tc\t1\t0\t3M\t*\t0\t0\tAAC\tABC\n"
                + "s\t2048\tc\t9\t0\t1M2H\t*\t0\t0\tG\tC\n"
                + "t\t4\t*\t0\t0\t*\t*\t0\t0\tAC\t*\n";
        Path bam = folder.resolve("reads.dat");
        Peers.output("samtools", "view", "-bo", bam, Files.writeString(folder.resolve("a.sam"), records));
        assertEquals(
                List.of("p|" + tags + "|ACGTN|IIII#+", "p||GGA|ABC", "s||GTT|CBA", "t||AC|"),
                reads(Input.open(bam, 2), null, COMMENTS));

        byte[] content = input(Files.readAllBytes(bam)).content().readAllBytes();
        assertRefused(() -> reads(input(Arrays.copyOf(content, content.length - 1))), "truncated");
        Peers.output("samtools", "sort", "-O", "bam", "-o", bam, folder.resolve("a.sam"));
        assertEquals(
                List.of("s||GTT|CBA", "p|RX:Z:AC-GT|ACGTN|IIII#+", "p||GGA|ABC", "t||AC|"), reads(Input.open(bam, 2)));
    }

    @Test
    void refusesInputPastTheLimits() {
        assertRefused(() -> reads(endless("@", 'x')), "line 1", "16,777,216 bytes");
        assertRefused(() -> reads(endless("@a\n", 'A')), "line 2", "16,777,216 bytes");
        assertRefused(() -> reads(endless("@a\n", '\n')), "blank lines");
        assertRefused(() -> reads(endless(">a\n", 'A')), "record 1", "16,777,216 bases");
        assertRefused(() -> reads(input(fastq("x".repeat(254), "x".repeat(255)))), "record 2", "254");
    }

    @Test
    void meetsTheVerdictsOnPublicFiles() throws IOException {
        Path table = SharedFiles.require("formats/EXPECTED.tsv");
        List<String> rows = Files.readAllLines(table);
        assertTrue(rows.size() > 80);
        for (String row : rows.subList(1, rows.size())) {
            String[] cells = row.split("\t", -1);
            Path file = table.resolveSibling(cells[0]);
            switch (cells[2]) {
                case "protein" -> assertRefused(() -> reads(Input.open(file, 1)), cells[0], "protein");
                case "invalid" ->
                    assertRefused(
                            () -> reads(Input.open(file, 1)),
                            cells[0],
                            cells[1].equals("fastq") ? recordAtFault(cells) : "expected");
                default -> {
                    List<String> reads = reads(Input.open(file, 1));
                    assertEquals(Integer.parseInt(cells[3]), reads.size(), row);
                    assertEquals(
                            Integer.parseInt(cells[4]),
                            reads.stream()
                                    .mapToInt(read -> basesOf(read).length())
                                    .sum(),
                            row);
                }
            }
        }
    }

    /**
     * Returns the record that the error for a sample file should name. For a repeated + line that is the next record,
     * as the line is read as its start.
     */
    private static String recordAtFault(String[] cells) {
        return cells[0].equals("error_double_qual.fastq") ? "record 4" : cells[5].substring(0, cells[5].indexOf(':'));
    }

    private static String basesOf(String read) {
        int start = read.indexOf("||") + 2;
        return read.substring(start, read.indexOf('|', start));
    }
}
