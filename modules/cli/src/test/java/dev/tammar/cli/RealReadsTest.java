package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.Peers;
import dev.tammar.testkit.SharedFiles;
import htsjdk.samtools.SAMRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Real Illumina reads, judged by htsjdk, samtools, Picard and bwa mem. */
class RealReadsTest {
    private static final String QUICK_JVM = "JAVA_OPTIONS=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";
    private static final String PHIX = "phix-SRR1377138";
    private static final String READ_GROUP = "@RG\\tID:run\\tSM:sample\\tPL:ILLUMINA\\tLB:library";

    @TempDir
    Path folder;

    private Path fasta;
    private List<Path> reads;

    static Stream<String> sets() {
        return Stream.of(
                "human-chrM-HG03706",
                "human-chr22-NA12878",
                "human-35bp-NA18507",
                "sarscov2-ERR4145453",
                "ebola-G5012.3",
                PHIX);
    }

    /** The peers write beside the reference, so they get a copy. */
    private void use(String set) throws IOException {
        Path source = SharedFiles.require("reads/" + set);
        fasta = Files.write(folder.resolve("ref.fa"), Files.readAllBytes(source.resolve("ref.fa")));
        reads = List.of(source.resolve("reads_1.fq.gz"), source.resolve("reads_2.fq.gz"));
    }

    private Path map(String output, Object... arguments) {
        Cli.ok("map", fasta, Arrays.asList(arguments), "-o", folder.resolve(output));
        return folder.resolve(output);
    }

    @ParameterizedTest
    @MethodSource("sets")
    void eachFileAloneGivesValidSam(String set) throws IOException {
        use(set);
        for (Path file : reads) {
            Path sam = map("single.sam", file);
            List<SAMRecord> records = Alignments.primaries(sam);
            assertTrue(records.stream().allMatch(record -> record.hasAttribute("ZK") && !record.getReadPairedFlag()));
            assertTrue(count(records, record -> !record.getReadUnmappedFlag()) > 0.9 * records.size());
            Alignments.assertCalmdAgrees(sam, fasta);
        }
    }

    private List<SAMRecord> bwaPairs() {
        Peers.output("bwa", "index", fasta);
        // For an empty read bwa leaves SEQ and QUAL empty, where SAM wants stars.
        String sam =
                Peers.output("bwa", "mem", fasta, reads.get(0), reads.get(1)).replaceAll("\t(?=\t)", "\t*");
        return Alignments.primaries(Inputs.write(folder.resolve("bwa.sam"), sam));
    }

    /** Within half a point, or one read. */
    private static void assertAsMany(List<SAMRecord> theirs, List<SAMRecord> ours, Predicate<SAMRecord> condition) {
        assertEquals(theirs.size(), ours.size());
        assertEquals(
                (double) count(theirs, condition), (double) count(ours, condition), Math.max(1, 0.005 * theirs.size()));
    }

    @ParameterizedTest
    @MethodSource("sets")
    void asManyPairsAreProperAsWithBwa(String set) throws IOException {
        use(set);
        assertAsMany(
                bwaPairs(),
                Alignments.primaries(map("pairs.sam", reads.get(0), reads.get(1))),
                SAMRecord::getProperPairFlag);
    }

    @ParameterizedTest
    @MethodSource("sets")
    void pairsLandWhereBwaPutsThem(String set) throws IOException {
        use(set);
        List<SAMRecord> theirs = bwaPairs();
        List<SAMRecord> ours = Alignments.primaries(map("pairs.sam", reads.get(0), reads.get(1)));
        assertAsMany(theirs, ours, record -> !record.getReadUnmappedFlag());
        List<Integer> confident = IntStream.range(0, theirs.size())
                .filter(read -> theirs.get(read).getMappingQuality() >= 20)
                .boxed()
                .toList();
        long same = count(confident, read -> isSamePlace(theirs.get(read), ours.get(read)));
        assertTrue(same >= 0.995 * confident.size(), same + " of " + confident.size() + " in the same place");
    }

    /** As bench/score has it: contig, strand, and the unclipped start within 20 bases. */
    private static boolean isSamePlace(SAMRecord theirs, SAMRecord ours) {
        return !ours.getReadUnmappedFlag()
                && theirs.getContig().equals(ours.getContig())
                && theirs.getReadNegativeStrandFlag() == ours.getReadNegativeStrandFlag()
                && Math.abs(theirs.getUnclippedStart() - ours.getUnclippedStart()) <= 20;
    }

    private static <T> long count(List<T> items, Predicate<T> condition) {
        return items.stream().filter(condition).count();
    }

    @ParameterizedTest
    @MethodSource("sets")
    void everyFormatHoldsTheSameRecordsAndPassesSamtools(String set) throws IOException {
        use(set);
        Peers.output("samtools", "faidx", fasta);
        List<String> expected = null;
        for (String name : List.of("out.sam", "out.bam", "out.cram")) {
            Path file = map(name, reads.get(0), reads.get(1), "--sort", "-R", READ_GROUP);
            Alignments.assertCalmdAgrees(file, fasta);
            List<String> records = Peers.output("samtools", "view", "-T", fasta, file)
                    .lines()
                    .map(RealReadsTest::withSortedTags)
                    .toList();
            expected = expected == null ? records : expected;
            assertEquals(expected, records);
        }
        assertTrue(Files.exists(folder.resolve("out.bam.bai")) && Files.exists(folder.resolve("out.cram.crai")));
        Peers.output("samtools", "markdup", folder.resolve("out.bam"), folder.resolve("marked.bam"));
        assertEquals(
                expected.size(), Alignments.read(folder.resolve("marked.bam")).size());
    }

    /** Picard takes seconds to start, and the formats hold the same records, so each set is tried in one of them. */
    @ParameterizedTest
    @CsvSource({
        "human-chrM-HG03706, out.bam",
        "human-chr22-NA12878, out.bam",
        "human-chr22-NA12878, out.cram",
        "human-35bp-NA18507, out.sam",
        "sarscov2-ERR4145453, out.sam",
        "ebola-G5012.3, out.bam",
        "ebola-G5012.3, out.cram",
        PHIX + ", out.bam"
    })
    void picardFindsNothing(String set, String name) throws IOException {
        use(set);
        Peers.output("samtools", "faidx", fasta);
        Peers.output("samtools", "dict", fasta, "-o", folder.resolve("ref.dict"));
        Path file = map(name, reads.get(0), reads.get(1), "--sort", "-R", READ_GROUP);
        String ignored = "null";
        if (set.equals(PHIX)) {
            // Picard warns of any QUAL that is a star, as that of a read with no bases must be.
            ignored = "QUALITY_NOT_STORED";
            assertEquals(List.of("empty", "empty"), namesWithoutQualities(file));
        }
        Peers.require("PicardCommandLine");
        Peers.output(
                "env", QUICK_JVM, "PicardCommandLine", "ValidateSamFile", "-I", file, "-R", fasta, "--IGNORE", ignored);
    }

    private static List<String> namesWithoutQualities(Path file) {
        return Alignments.read(file).stream()
                .filter(record -> record.getBaseQualities().length == 0)
                .map(SAMRecord::getReadName)
                .toList();
    }

    private static String withSortedTags(String line) {
        String[] fields = line.split("\t", -1);
        Arrays.sort(fields, 11, fields.length);
        return String.join("\t", fields);
    }
}
