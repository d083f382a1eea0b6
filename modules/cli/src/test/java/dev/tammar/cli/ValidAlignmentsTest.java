package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.Peers;
import htsjdk.samtools.SAMRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Validates the alignments of simulated and real reads with htsjdk, samtools and Picard. */
class ValidAlignmentsTest {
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

    /** All formats hold the same records, so each real data set is validated in only one or two of them. */
    @Test
    void picardFindsNothingInRealReads() throws IOException {
        Picard.assertValid(
                forPicard("human-chrM-HG03706", "bam"),
                forPicard("human-chr22-NA12878", "bam"),
                forPicard("human-chr22-NA12878", "cram"),
                forPicard("human-35bp-NA18507", "sam"),
                forPicard("sarscov2-ERR4145453", "sam"),
                forPicard("ebola-G5012.3", "bam"),
                forPicard("ebola-G5012.3", "cram"),
                forPicard(ReadSet.PHIX, "bam"));
    }

    @Test
    void picardFindsNothingInSimulatedReads() throws IOException {
        Picard.assertValid(
                forPicard(ReadSet.SIMULATED, "sam"),
                forPicard(ReadSet.SIMULATED, "bam"),
                forPicard(ReadSet.SIMULATED, "cram"));
    }

    @Test
    void aCircleIsValidAndItsDepthIsLevelAcrossTheOrigin() throws IOException {
        ReadSet set = ReadSet.of("human-chrM-HG03706", folder);
        Peers.output("samtools", "faidx", set.fasta());
        Peers.output("samtools", "dict", set.fasta(), "-o", folder.resolve("ref.dict"));
        Path real = set.map("real.cram", set.reads(), "--sort", "-R", READ_GROUP, "--circular", "all");

        String circle = Files.readString(set.fasta()).replaceAll(">.*|\\s", "");
        String twice = (circle + circle).replace('N', 'A');
        List<String> tiles = IntStream.range(0, circle.length())
                .mapToObj(start ->
                        "@r" + start + "\n" + twice.substring(start, start + 100) + "\n+\n" + "I".repeat(100) + "\n")
                .toList();
        Path tiled = set.map(
                "tiled.bam",
                Inputs.write(folder.resolve("tiles.fq"), String.join("", tiles)),
                "--sort",
                "-R",
                READ_GROUP,
                "--circular",
                "all");

        Picard.assertValid(
                new Picard.Subject(real, set.fasta(), "null"), new Picard.Subject(tiled, set.fasta(), "null"));
        List<String> depths = Peers.output("samtools", "depth", "-a", tiled)
                .lines()
                .map(line -> line.substring(line.lastIndexOf('\t') + 1))
                .toList();
        assertEquals(Collections.nCopies(200, "100"), depths.subList(0, 200));
        assertEquals(Collections.nCopies(200, "100"), depths.subList(circle.length() - 200, circle.length()));
    }

    private Picard.Subject forPicard(String name, String format) throws IOException {
        Path own = Files.createDirectory(folder.resolve(name + "-" + format));
        ReadSet set = ReadSet.of(name, own);
        Peers.output("samtools", "faidx", set.fasta());
        Peers.output("samtools", "dict", set.fasta(), "-o", own.resolve("ref.dict"));
        Path file = set.map("out." + format, set.reads(), "--sort", "-R", READ_GROUP);
        if (name.equals(ReadSet.PHIX) || name.equals(ReadSet.SIMULATED)) {
            // Picard warns of every QUAL that is *. An empty read must have that, so check that only those do, and
            // ignore the warning.
            assertEquals(List.of("empty", "empty"), namesWithoutQualities(file, set.fasta()));
            return new Picard.Subject(file, set.fasta(), "QUALITY_NOT_STORED");
        }
        return new Picard.Subject(file, set.fasta(), "null");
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
