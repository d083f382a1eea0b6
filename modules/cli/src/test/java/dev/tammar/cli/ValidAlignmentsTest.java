package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Peers;
import htsjdk.samtools.SAMRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The alignments of simulated and of real reads, judged by htsjdk, samtools and Picard. */
class ValidAlignmentsTest {
    private static final String QUICK_JVM = "JAVA_OPTIONS=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";
    private static final String READ_GROUP = "@RG\\tID:run\\tSM:sample\\tPL:ILLUMINA\\tLB:library";

    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource("dev.tammar.cli.ReadSet#all")
    void eachFileAloneGivesValidSam(String name) throws IOException {
        ReadSet set = ReadSet.of(name, folder);
        for (Path file : set.reads()) {
            Path sam = set.map("single.sam", file);
            List<SAMRecord> records = Alignments.primaries(sam);
            assertTrue(records.stream().allMatch(record -> record.hasAttribute("ZK") && !record.getReadPairedFlag()));
            assertTrue(records.stream()
                            .filter(record -> !record.getReadUnmappedFlag())
                            .count()
                    > 0.9 * records.size());
            Alignments.assertCalmdAgrees(sam, set.fasta());
        }
    }

    @ParameterizedTest
    @MethodSource("dev.tammar.cli.ReadSet#all")
    void everyFormatHoldsTheSameRecordsAndPassesSamtools(String name) throws IOException {
        ReadSet set = ReadSet.of(name, folder);
        Peers.output("samtools", "faidx", set.fasta());
        List<String> expected = null;
        for (String output : List.of("out.sam", "out.bam", "out.cram")) {
            Path file = set.map(output, set.reads(), "--sort", "-R", READ_GROUP);
            Alignments.assertCalmdAgrees(file, set.fasta());
            List<String> records = Peers.output("samtools", "view", "-T", set.fasta(), file)
                    .lines()
                    .map(ValidAlignmentsTest::withSortedTags)
                    .toList();
            expected = expected == null ? records : expected;
            assertEquals(expected, records);
        }
        assertTrue(Files.exists(folder.resolve("out.bam.bai")) && Files.exists(folder.resolve("out.cram.crai")));
        Peers.output("samtools", "markdup", folder.resolve("out.bam"), folder.resolve("marked.bam"));
        assertEquals(
                expected.size(), Alignments.read(folder.resolve("marked.bam")).size());
    }

    /** Picard takes seconds to start, and the formats hold the same records, so each real set is tried in one of them. */
    @ParameterizedTest
    @CsvSource({
        "human-chrM-HG03706, out.bam",
        "human-chr22-NA12878, out.bam",
        "human-chr22-NA12878, out.cram",
        "human-35bp-NA18507, out.sam",
        "sarscov2-ERR4145453, out.sam",
        "ebola-G5012.3, out.bam",
        "ebola-G5012.3, out.cram",
        ReadSet.PHIX + ", out.bam",
        ReadSet.SIMULATED + ", out.sam",
        ReadSet.SIMULATED + ", out.bam",
        ReadSet.SIMULATED + ", out.cram"
    })
    void picardFindsNothing(String name, String output) throws IOException {
        ReadSet set = ReadSet.of(name, folder);
        Peers.output("samtools", "faidx", set.fasta());
        Peers.output("samtools", "dict", set.fasta(), "-o", folder.resolve("ref.dict"));
        Path file = set.map(output, set.reads(), "--sort", "-R", READ_GROUP);
        String ignored = "null";
        if (name.equals(ReadSet.PHIX) || name.equals(ReadSet.SIMULATED)) {
            // Picard warns of any QUAL that is a star, as that of a read with no bases must be.
            ignored = "QUALITY_NOT_STORED";
            assertEquals(List.of("empty", "empty"), namesWithoutQualities(file, set.fasta()));
        }
        Peers.require("PicardCommandLine");
        Peers.output(
                "env",
                QUICK_JVM,
                "PicardCommandLine",
                "ValidateSamFile",
                "-I",
                file,
                "-R",
                set.fasta(),
                "--IGNORE",
                ignored);
    }

    private static List<String> namesWithoutQualities(Path file, Path fasta) {
        return Peers.output("samtools", "view", "-T", fasta, file)
                .lines()
                .map(line -> line.split("\t", -1))
                .filter(fields -> fields[10].equals("*"))
                .map(fields -> fields[0])
                .toList();
    }

    private static String withSortedTags(String line) {
        String[] fields = line.split("\t", -1);
        Arrays.sort(fields, 11, fields.length);
        return String.join("\t", fields);
    }
}
