package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.api.GenomeFile;
import dev.tammar.api.MapJob;
import dev.tammar.api.Output;
import dev.tammar.api.Settings;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.ReadSimulator;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.SimulatedRead;
import htsjdk.samtools.SAMRecord;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests the options and errors of {@code tammar map}. */
class MapCommandTest {
    private static final String GENOME = new SequenceBuilder(1).random(20_000).build();

    @TempDir
    Path folder;

    private Path fasta;
    private Path first;
    private Path second;
    private List<ReadSimulator.Pair> pairs;

    @BeforeEach
    void writeTheGenome() {
        fasta = write("ref.fa", Inputs.fasta(List.of(GENOME)));
        simulate(200);
    }

    private void simulate(int count) {
        pairs = new ReadSimulator(List.of(GENOME), 2)
                .substitutions(0.01)
                .indels(0.001, 4)
                .pairs(count);
        first = write(
                "r1.fq",
                SimulatedRead.fastq(
                        pairs.stream().map(ReadSimulator.Pair::first).toList()));
        second = write(
                "r2.fq.gz",
                SimulatedRead.fastq(
                        pairs.stream().map(ReadSimulator.Pair::second).toList()));
    }

    private Path write(String name, String text) {
        return Inputs.write(folder.resolve(name), text);
    }

    private List<SAMRecord> map(Object... arguments) {
        Path out = folder.resolve("out.sam");
        Cli.ok("map", fasta, Arrays.asList(arguments), "-o", out);
        return Alignments.read(out);
    }

    private Path read(String bases) {
        return write("one.fa", ">read\n" + bases + "\n");
    }

    @ParameterizedTest
    @CsvSource({"SAM,false", "BAM,false", "BAM,true", "CRAM,true"})
    void theBytesAreTheSameForAnyThreads(MapJob.Format format, boolean sort) throws IOException {
        simulate(7000);
        MapJob job = MapJob.of(GenomeFile.of(fasta), first)
                .mates(second)
                .format(format)
                .sort(sort);
        for (int threads : new int[] {1, 5}) {
            job.run(
                    Output.toFile(folder.resolve("t" + threads)),
                    Settings.defaults().withThreads(threads));
        }
        assertEquals(-1, Files.mismatch(folder.resolve("t1"), folder.resolve("t5")));
    }

    @Test
    void readsComeOutInOrderAtTheirTruePlacesAndTheStatisticsCountThem() throws IOException {
        simulate(6000);
        Path json = folder.resolve("stats.json");
        List<SAMRecord> records = map(first, second, "-t", 3, "--stats", json, "-K", 100_000_000, "-v", 3).stream()
                .filter(record -> !record.isSecondaryOrSupplementary())
                .toList();
        assertEquals(2 * pairs.size(), records.size());
        for (int i = 0; i < records.size(); i++) {
            SimulatedRead truth =
                    i % 2 == 0 ? pairs.get(i / 2).first() : pairs.get(i / 2).second();
            assertEquals(truth.name(), records.get(i).getReadName());
            assertEquals(truth.reverse(), records.get(i).getReadNegativeStrandFlag());
            assertEquals(truth.start() + 1, records.get(i).getUnclippedStart(), 12);
        }
        long proper = records.stream().filter(SAMRecord::getProperPairFlag).count();
        String stats = Files.readString(json);
        assertTrue(
                stats.contains("\"reads\": 12000,\n  \"mapped\": 12000,\n  \"paired\": 12000,\n  \"properly_paired\": "
                        + proper),
                stats);
        assertEquals(300, field(stats, "insert_size_mean"), 2);
        assertEquals(30, field(stats, "insert_size_sd"), 2);
        assertEquals(0.01, field(stats, "mismatch_rate"), 0.001);
    }

    @Test
    void pairsAcrossAnOriginHaveTheirTrueSize() throws IOException {
        String ring = GENOME.substring(0, 1500);
        fasta = write("ring.fa", ">ring\n" + ring + "\n");
        Path both = write(
                "both.fq",
                new ReadSimulator(List.of(ring.repeat(8)), 2)
                        .pairs(1000).stream()
                                .map(pair ->
                                        pair.first().fastq() + pair.second().fastq())
                                .collect(Collectors.joining()));
        Path json = folder.resolve("stats.json");
        map(both, "-p", "--circular", "ring", "--stats", json);
        assertEquals(2000, field(Files.readString(json), "properly_paired"), 4);
        assertEquals(300, field(Files.readString(json), "insert_size_mean"), 3);
        assertEquals(30, field(Files.readString(json), "insert_size_sd"), 3);

        Cli.ok("map", fasta, both, "-p", "--circular", "ring", "--scatter", 5000, "-o", folder.resolve("chunks"));
        assertTrue(Files.readString(folder.resolve("chunks/insert-size.txt")).matches("FR:[^+]+"));
    }

    @Test
    void insertSizesThatAreNotUsedAreNotMissed() {
        simulate(3);
        assertTrue(Cli.ok("map", fasta, first, second).err().contains("insert size from"));
        assertFalse(Cli.ok("map", "-SP", fasta, first, second).err().contains("warning"));
    }

    private static double field(String json, String name) {
        return Double.parseDouble(json.replaceFirst("(?s).*\"" + name + "\": ([^,\n]+).*", "$1"));
    }

    @Test
    void interleavedReadsArePairedByNameAndOrphansStaySingle() {
        String orphan = "@orphan\n" + GENOME.substring(0, 80) + "\n+\n" + "I".repeat(80) + "\n";
        Path both = write(
                "both.fq",
                orphan
                        + pairs.stream()
                                .map(pair ->
                                        pair.first().fastq() + pair.second().fastq())
                                .collect(Collectors.joining()));
        List<String> lines = Alignments.body(Cli.output("map", "-p", fasta, both));
        assertTrue(lines.getFirst().startsWith("orphan\t0\tc0\t1\t"), lines.getFirst());
        assertEquals(Alignments.body(Cli.output("map", fasta, first, second)), lines.subList(1, lines.size()));
    }

    @Test
    void aGivenInsertSizeDecidesWhatIsProper() {
        assertTrue(map(first, second, "-I", "300,40").stream().allMatch(SAMRecord::getProperPairFlag));
        assertTrue(map(first, second, "-I", "900").stream().noneMatch(SAMRecord::getProperPairFlag));
        for (SAMRecord record : map(first, second, "-I", "300,30,310,290")) {
            int size = Math.abs(record.getInferredInsertSize());
            assertEquals(size >= 290 && size <= 310, record.getProperPairFlag(), record.getSAMString());
        }
    }

    @Test
    void realTabsInTheReadGroupGiveAValidHeader() {
        SAMRecord record = map(first, "-R", "@RG\tID:x\\tSM:my sample").getFirst();
        assertEquals("my sample", record.getReadGroup().getSample());
        assertTrue(
                record.getHeader().getProgramRecord("tammar").getCommandLine().startsWith("tammar map "));
    }

    @Test
    void commentsAndOldQualitiesAreTakenOnRequest() {
        Path reads = write("old.fq", "@r/1 BC:Z:ACGT\n" + GENOME.substring(0, 50) + "\n+\n" + "h".repeat(50) + "\n");
        SAMRecord record = map(reads, "-C", "--phred64").getFirst();
        assertEquals(
                List.of("r", "ACGT", "I".repeat(50)),
                List.of(record.getReadName(), record.getAttribute("BC"), record.getBaseQualityString()));
        assertFalse(map(reads).getFirst().hasAttribute("BC"));
    }

    @Test
    void scoresAndProofsFollowTheirOptions() {
        Path reads = read(new SequenceBuilder(3)
                .append(GENOME.substring(0, 45))
                .mutated(GENOME.substring(45, 55), 2)
                .append(GENOME.substring(55, 100))
                .build());
        assertEquals(90, map(reads).getFirst().getAttribute("AS"));
        assertEquals(92, map(reads, "-B", 3).getFirst().getAttribute("AS"));
        assertFalse(map(reads, "-T", 90).getFirst().getReadUnmappedFlag());
        assertTrue(map(reads, "-T", 91).getFirst().getReadUnmappedFlag());
        assertTrue(map(reads, "--prove", 15).getFirst().getIntegerAttribute("ZK") >= 15);
    }

    @Test
    void splitReadsAreFlaggedAndClippedAsAsked() {
        Path reads = read(GENOME.substring(1000, 1090) + GENOME.substring(9000, 9060));
        SAMRecord usual = map(reads).get(1);
        assertTrue(usual.getSupplementaryAlignmentFlag()
                && usual.getCigarString().contains("H")
                && usual.hasAttribute("SA"));
        assertEquals(150, map(reads, "-Y").get(1).getReadLength());
        assertEquals(0x100, map(reads, "-M").get(1).getFlags());
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(
            delimiter = '|',
            value = {
                "-k 19|--prove",
                "-R ID:x|@RG",
                "-I big|-I",
                "-I 400,0|deviation",
                "-B 0|penalty",
                "-T -1|score",
                "--prove -1|prove",
                "--level 10|level",
                "--format bed|bed",
                "-o out.bed|does not write bed",
                "-o out.sam.zst|only as .gz",
                "-o out.bam.gz|only as .gz",
                "-p mates.fq|one file"
            })
    void aWrongCallExits2(String options, String cause) {
        Cli.assertFails(2, cause, "map", fasta, first, List.of(options.split(" ", -1)));
    }

    @Test
    void badInputLeavesNoOutput() throws IOException {
        byte[] gzip = Files.readAllBytes(second);
        Path cut = Files.write(folder.resolve("cut.gz"), Arrays.copyOf(gzip, gzip.length / 2));
        Path fewer = write("fewer.fq", pairs.getFirst().second().fastq());
        Path others = write("others.fq", Files.readString(first).replace("@sim7\n", "@stranger\n"));
        Path forbidden = write("forbidden.fa", ">a,b\nACGT\n");
        List<String> before = Cli.filesIn(folder);
        List<Object> outputs = List.of("-o", folder.resolve("out.bam"), "--sort", "--stats", folder.resolve("stats"));
        Cli.assertFails(1, "cut.gz", "map", fasta, cut, outputs);
        Cli.assertFails(1, "fewer.fq", "map", fasta, first, fewer, outputs);
        assertTrue(Cli.assertFails(1, "stranger", "map", fasta, first, others, outputs)
                .contains("sim7"));
        Cli.assertFails(1, "reference comes first", "map", first, fasta, outputs);
        Cli.assertFails(1, "a,b", "map", forbidden, first, outputs);
        Cli.assertFails(1, "missing.fq", "map", fasta, folder.resolve("missing.fq"), outputs);
        Cli.assertFails(1, "only once", "map", fasta, "-", "-", outputs);
        Cli.assertFails(1, "also an input", "map", fasta, first, second, "-o", second);
        Cli.assertFails(1, "also an input", "map", fasta, first, "--stats", first);
        Cli.assertFails(
                1, "two outputs", "map", fasta, first, "-o", folder.resolve("x"), "--stats", folder.resolve("./x"));
        Path bam = folder.resolve("x.bam");
        Cli.assertFails(1, "two outputs", "map", fasta, first, "--sort", "-o", bam, "--stats", bam + ".bai");
        assertEquals(before, Cli.filesIn(folder));
    }

    @Test
    void theHeaderHasTheDigestWithAStoredIndexAndWithout() throws NoSuchAlgorithmException {
        byte[] digest = MessageDigest.getInstance("MD5").digest(GENOME.getBytes(StandardCharsets.US_ASCII));
        String field = "\tM5:" + HexFormat.of().formatHex(digest) + "\n";
        Path whole = write("whole.fa", ">whole\n" + GENOME + "\n");
        assertTrue(Cli.ok("map", whole, first).out().contains(field));
        Cli.ok("index", whole);
        assertTrue(Cli.ok("map", whole, first).out().contains(field));
    }

    @Test
    void aGenomeGivenAsTheReadsIsReported() {
        Path read = read(GENOME.substring(0, 150));
        assertTrue(Cli.ok("map", read, fasta).err().contains("the reference comes before the reads"));
        assertFalse(Cli.ok("map", fasta, read).err().contains("the reference comes before the reads"));
    }
}
