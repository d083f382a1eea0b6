package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.Peers;
import dev.tammar.testkit.SequenceBuilder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DepleteCommandTest {
    private static final String HOST = new SequenceBuilder(1).random(20_000).build();
    private static final String OTHER = new SequenceBuilder(2).random(20_000).build();

    /** Several chunks of reads. */
    private static final int PAIRS = 2500;

    @TempDir
    Path folder;

    private Path host;

    @BeforeEach
    void writeHost() {
        host = write("host.fa", ">host\n" + HOST.toLowerCase(Locale.ROOT) + "\n");
    }

    private Path write(String name, String text) {
        return Inputs.write(folder.resolve(name), text);
    }

    private String read(String name) throws IOException {
        try (InputStream file = Files.newInputStream(folder.resolve(name))) {
            return new String(
                    (name.endsWith(".gz") ? new GZIPInputStream(file) : file).readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private static String record(String title, String bases) {
        return "@" + title + "\n" + bases + "\n+\n" + "5".repeat(bases.length()) + "\n";
    }

    /** Of four pairs, one is foreign, one has a first mate of the host, one a second mate, and one both. */
    private static String mate(int pair, int mate) {
        String genome = (pair & mate) == 0 ? OTHER : HOST;
        return record("r" + pair + "/" + mate, genome.substring(7 * pair + mate, 7 * pair + mate + 80));
    }

    private static String mates(IntPredicate wanted, int... mates) {
        return IntStream.range(0, PAIRS)
                .filter(wanted)
                .boxed()
                .flatMap(pair -> Arrays.stream(mates).mapToObj(mate -> mate(pair, mate)))
                .collect(Collectors.joining());
    }

    private static boolean isForeign(int pair) {
        return pair % 4 == 0;
    }

    private List<Path> twoFiles() {
        return List.of(write("in_1.fq", mates(_ -> true, 1)), write("in_2.fq", mates(_ -> true, 2)));
    }

    @Test
    void pairsGoOrStayWholeAndInOrder() throws IOException {
        Cli.Run run = Cli.ok(
                List.of("deplete", host, twoFiles(), "-t", 3, "--stats", folder.resolve("stats.json")),
                List.of("-o", folder.resolve("kept_1.fq.gz"), "--out2", folder.resolve("kept_2.fq")),
                List.of("--host-out", folder.resolve("host_1.fq"), "--host-out2", folder.resolve("host_2.fastq.gz")));

        assertEquals(mates(DepleteCommandTest::isForeign, 1), read("kept_1.fq.gz"));
        assertEquals(mates(DepleteCommandTest::isForeign, 2), read("kept_2.fq"));
        assertEquals(mates(pair -> !isForeign(pair), 1), read("host_1.fq"));
        assertEquals(mates(pair -> !isForeign(pair), 2), read("host_2.fastq.gz"));
        assertTrue(read("stats.json").contains("\"reads\": 5000,\n  \"kept\": 1250,\n  \"host\": 3750\n"));
        assertTrue(run.err().contains("5,000 reads: 1,250 kept") && !run.err().contains("warning"), run.err());
    }

    @Test
    void withoutASecondFilePairsAreInterleaved() {
        String expected = mates(DepleteCommandTest::isForeign, 1, 2);
        Path interleaved = write("both.fq", mates(_ -> true, 1, 2));
        List<Path> files = twoFiles();

        assertEquals(expected, Cli.output("deplete", host, files));
        assertEquals(expected, Cli.output("deplete", host, interleaved, "-p"));
        assertEquals(expected + expected, Cli.output("deplete", host, interleaved + "," + interleaved, "-p"));
    }

    @Test
    void interleavedReadsWithoutTheOptionAreRefused() {
        String marked = mates(pair -> pair < 9, 1, 2);

        Cli.assertFails(1, "give -p", "deplete", host, write("marked.fq", marked));
        Cli.assertFails(1, "give -p", "deplete", host, write("casava.fq", marked.replaceAll("/(.)\n", " $1:N:0\n")));
        String singles = mates(_ -> true, 1);
        Cli.assertFails(
                1,
                "record 2502: x/2 has the name",
                "deplete",
                host,
                write("late.fq", singles + record("x/1", "ACGT") + record("x/2", "ACGT")));
        Cli.ok("deplete", host, write("one-name.fq", singles.replaceAll("@r.*", "@read")));
    }

    @Test
    void recordsAreCopiedAsTheyWereWritten() {
        String bases = OTHER.substring(0, 60);
        String rna = HOST.substring(0, 60).toLowerCase(Locale.ROOT).replace('t', 'u');
        String kept = record("a/1  two spaces\tRG:Z:x é", bases)
                + record(
                        "@" + "long".repeat(100), bases.toLowerCase(Locale.ROOT).replace('t', 'u') + "nR.")
                + record("empty", "")
                + record("phred64", bases).replace("5555", "hhhh");

        assertEquals(kept, Cli.output("deplete", host, write("reads.fq", record("host", rna) + kept)));
    }

    @Test
    void aMarkInTheMiddleOfANameStaysThere() {
        IntFunction<String> file = mate -> mates(pair -> pair < 40, mate).replaceAll("/.", "$0:ACGTAC");
        String expected = mates(pair -> pair < 40 && isForeign(pair), 1, 2).replaceAll("/.", "$0:ACGTAC");

        assertEquals(expected, Cli.output("deplete", host, write("1.fq", file.apply(1)), write("2.fq", file.apply(2))));
        assertEquals(expected, Cli.output("deplete", host, write("kept.fq", expected), "-p"));
    }

    @Test
    void fastaGetsQualitiesUnlessTheOutputIsFastaToo() throws IOException {
        String kept = ">a b\n" + OTHER.substring(0, 60) + "\n";
        Path reads = write("reads.fa", ">h\n" + HOST.substring(0, 60) + "\n" + kept);

        Cli.ok("deplete", host, reads, "-o", folder.resolve("kept.fa"));

        assertEquals(kept, read("kept.fa"));
        assertEquals(kept.replace('>', '@') + "+\n" + "I".repeat(60) + "\n", Cli.output("deplete", host, reads));
    }

    @ParameterizedTest
    @ValueSource(strings = {"bam", "cram"})
    void aSortedAlignmentFileGivesItsReadsBack(String format) {
        Path sorted = folder.resolve("sorted." + format);
        Cli.ok("map", host, twoFiles(), "--sort", "-o", sorted);

        List<String> kept = List.of(Cli.output("deplete", host, sorted).split("(?=@r\\d+/1)"));

        assertEquals(Set.of(mates(DepleteCommandTest::isForeign, 1, 2).split("(?=@r\\d+/1)")), Set.copyOf(kept));
        assertEquals(PAIRS / 4, kept.size());
    }

    @Test
    void theTagsOfARecordBecomeItsComment() {
        String read = record("a\tCB:Z:ACGT-1\tUB:Z:TTGA\tRG:Z:undeclared", OTHER.substring(0, 70));
        Path bam = folder.resolve("reads.bam");
        Peers.output("samtools", "import", "-T", "*", "-0", write("reads.fq", read), "-o", bam);

        Cli.Run run = Cli.ok("deplete", host, bam);

        assertEquals(read, run.out());
        assertFalse(run.err().contains("read groups"), run.err());
    }

    @Test
    void aReadWithoutAMateNeverPutsTwoFilesOutOfStep() throws IOException {
        String single = record("single", OTHER.substring(0, 70));
        Path reads = write("reads.fq", mates(pair -> pair < 5, 1, 2) + single);
        List<Object> call =
                List.of("deplete", host, reads, "-p", "-o", folder.resolve("1.fq"), "--out2", folder.resolve("2.fq"));

        Cli.assertFails(1, "read single has no mate", call);
        assertEquals(List.of("host.fa", "reads.fq"), Cli.filesIn(folder));

        Cli.ok(call, "--singles", folder.resolve("0.fq"));
        assertEquals(single, read("0.fq"));
        assertEquals(mate(0, 2) + mate(4, 2), read("2.fq"));
    }

    @Test
    void aLateFaultLeavesNoOutput() {
        List<Object> outputs = List.of(
                "-o",
                folder.resolve("kept.fq.gz"),
                "--host-out",
                folder.resolve("host.fq"),
                "--stats",
                folder.resolve("stats.json"));
        Path first = twoFiles().getFirst();

        Cli.assertFails(
                1,
                "ends after 2499 records",
                "deplete",
                host,
                first,
                write("in_2.fq", mates(pair -> pair < PAIRS - 1, 2)),
                outputs);
        Cli.assertFails(
                1,
                "record 2401: it is named x/2",
                "deplete",
                host,
                first,
                write("in_2.fq", mates(_ -> true, 2).replace("@r2400/", "@x/")),
                outputs);

        assertEquals(List.of("host.fa", "in_1.fq", "in_2.fq"), Cli.filesIn(folder));
    }

    @Test
    void aStretchMayCrossTheOriginOfACircularHost() {
        String kept = record("across", HOST.substring(HOST.length() - 12) + HOST.substring(0, 12));
        Path reads = write("reads.fq", kept);
        Path circle = write("circle.fa", ">host topology=circular\n" + HOST + "\n");

        assertEquals(kept, Cli.output("deplete", host, reads, "-l", 24));
        assertEquals("", Cli.output("deplete", host, reads, "-l", 24, "--circular", "host"));
        assertEquals("", Cli.output("deplete", circle, reads, "-l", 24));
        assertEquals(kept, Cli.output("deplete", circle, reads, "-l", 25));
    }

    @Test
    void aLengthThatMatchesByChanceGetsAWarning() {
        Path reads = write("reads.fq", mates(DepleteCommandTest::isForeign, 1));

        String err = Cli.ok("deplete", host, reads, "-l", 12).err();

        double foretold = Double.parseDouble(err.replaceFirst("(?s).*about ([\\d.]+)%.*", "$1"));
        assertEquals(28, foretold, 1, err);
    }

    @Test
    void bisulfiteReadsOfTheHostAreRefusedEvenIfTheyAreFew() {
        String treated = mates(pair -> pair < 200 && pair % 4 == 1, 1).replace('C', 'T');
        Path reads = write("reads.fq", treated + mates(DepleteCommandTest::isForeign, 1));

        Cli.assertFails(1, "bisulfite", "deplete", host, reads);
        Cli.ok("deplete", host, reads, "--allow-bisulfite");
    }

    @Test
    void wrongCallsAreRefused() {
        List<Object> call = List.of("deplete", host, twoFiles());
        Path out = folder.resolve("out.fq");

        Cli.assertFails(2, "from 7", call, "-l", 6);
        Cli.assertFails(2, "need --host-out", call, "--host-out2", out);
        Cli.assertFails(2, "one file", call, "-p");
        Cli.assertFails(2, "does not write bam", call, "-o", folder.resolve("out.bam"));
        Cli.assertFails(1, "two outputs", call, "-o", out, "--host-out", out);
        Cli.assertFails(1, "also an input", call, "-o", out, "--out2", folder.resolve("in_2.fq"));
    }

    @Test
    void positionsRunPastTwoBillion() throws IOException {
        String kept = record("other", OTHER.substring(0, 150));
        String noisy = new SequenceBuilder(3)
                .mutated(HugeGenome.TAIL.substring(1400, 1550), 8)
                .build();
        Path reads = write(
                "reads.fq",
                record("noisy", noisy)
                        + kept
                        + record("turned", Dna.reverseComplement(HugeGenome.LAST.substring(0, 36)))
                        + record("exact", HugeGenome.LAST.substring(500, 600)));

        assertEquals(kept, Cli.output("deplete", HugeGenome.index(), reads));
    }
}
