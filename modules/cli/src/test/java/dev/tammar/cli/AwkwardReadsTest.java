package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.Peers;
import dev.tammar.testkit.SequenceBuilder;
import htsjdk.samtools.SAMRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests the kinds of reads and references that have caused bugs in other mappers. */
class AwkwardReadsTest {
    private static final String LEFT = new SequenceBuilder(1).random(2000).build();
    private static final String RIGHT = new SequenceBuilder(2).random(2000).build();

    @TempDir
    Path folder;

    private Path fasta(String name, List<String> sequences) {
        return Inputs.write(folder.resolve(name), Inputs.fasta(sequences));
    }

    private Path fastq(String name, List<String> reads) {
        return Inputs.write(
                folder.resolve(name),
                IntStream.range(0, reads.size())
                        .mapToObj(i -> "@r" + i + "\n" + reads.get(i) + "\n+\n"
                                + "5".repeat(reads.get(i).length()) + "\n")
                        .collect(Collectors.joining()));
    }

    private List<SAMRecord> map(List<String> contigs, Object... arguments) {
        Cli.ok("map", fasta("ref.fa", contigs), Arrays.asList(arguments), "-o", folder.resolve("out.sam"));
        return Alignments.primaries(folder.resolve("out.sam"));
    }

    private List<String> places(List<String> contigs, String... reads) {
        return map(contigs, fastq("reads.fq", List.of(reads))).stream()
                .map(Alignments::place)
                .toList();
    }

    @Test
    void aFitAcrossTwoContigsLosesToATrueHit() {
        String join = LEFT.substring(1950) + RIGHT.substring(0, 50);
        String third = new SequenceBuilder(3)
                .random(10)
                .append(join.substring(0, 30))
                .mutated(join.substring(30, 70), 2)
                .append(join.substring(70))
                .build();
        assertEquals(List.of("c2:11+ 100M"), places(List.of(LEFT, RIGHT, third), join));
    }

    @Test
    void anOverhangIsSoftClipped() {
        assertEquals(
                List.of("c0:1921+ 80M20S", "c1:1- 20S80M"),
                places(
                        List.of(LEFT, RIGHT),
                        LEFT.substring(1920) + RIGHT.substring(0, 20),
                        Dna.reverseComplement(LEFT.substring(1980) + RIGHT.substring(0, 80))));
    }

    @Test
    void otherLettersAreMismatchesEvenAgainstThemselves() {
        String contig = LEFT.substring(0, 40) + "N" + LEFT.substring(41, 60) + "R" + LEFT.substring(61);
        List<SAMRecord> records =
                map(List.of(contig), fastq("reads.fq", List.of(LEFT.substring(0, 100), contig.substring(0, 60))));
        assertEquals(
                List.of(2, "40N19R39"),
                List.of(records.get(0).getAttribute("NM"), records.get(0).getAttribute("MD")));
        assertEquals(1, records.get(1).getAttribute("NM"));
        Alignments.assertCalmdAgrees(folder.resolve("out.sam"), folder.resolve("ref.fa"));
    }

    @Test
    void emptyAndTinyMatesAreUnmappedAndKeepPairsInStep() {
        List<SAMRecord> records = map(
                List.of(LEFT),
                fastq("1.fq", List.of("", LEFT.substring(0, 100), LEFT.substring(500, 600))),
                fastq("2.fq", List.of("", "A", Dna.reverseComplement(LEFT.substring(800, 900)))));
        assertEquals(
                List.of("*", "*", "c0:1+ 100M", "*", "c0:501+ 100M", "c0:801- 100M"),
                records.stream().map(Alignments::place).toList());
    }

    @Test
    void noReadsGiveAHeaderThatKeepsAContigOfN() {
        String sam = Cli.output("map", fasta("ref.fa", List.of("NNNN", "", LEFT)), fastq("none.fq", List.of()));
        assertEquals(List.of(), Alignments.body(sam));
        assertTrue(sam.contains("SN:c0\tLN:4\t") && !sam.contains("SN:c1") && sam.contains("SN:c2\tLN:2000\t"), sam);
    }

    @Test
    void matesThatCoverTheSameBasesOrRunPastEachOtherAreProper() {
        String adapter = new SequenceBuilder(4).random(30).build();
        List<SAMRecord> records = map(
                List.of(LEFT),
                fastq("1.fq", List.of(LEFT.substring(100, 200), LEFT.substring(500, 570) + adapter)),
                fastq(
                        "2.fq",
                        List.of(
                                Dna.reverseComplement(LEFT.substring(100, 200)),
                                Dna.reverseComplement(LEFT.substring(500, 570)) + adapter)),
                "-I",
                "300,30");
        for (int first = 0; first < records.size(); first += 2) {
            assertTrue(
                    records.get(first).getProperPairFlag() && records.get(first).getInferredInsertSize() != 0);
            assertEquals(
                    records.get(first).getInferredInsertSize(),
                    -records.get(first + 1).getInferredInsertSize());
        }
    }

    @Test
    void aVeryLongReadNeitherCrashesNorStalls() {
        String genome = new SequenceBuilder(5).random(120_000).build();
        String read = new SequenceBuilder(6)
                .mutated(genome.substring(1000, 101_000), 5)
                .build();
        assertEquals(
                List.of("c0:1001+ 100000M", "*"),
                places(
                        List.of(genome),
                        read,
                        new SequenceBuilder(7).random(50_000).build()));
    }

    @Test
    void positionsPastTwoToThe31AreRight() throws IOException {
        Path reads = fastq(
                "reads.fq",
                List.of(
                        HugeGenome.LAST.substring(100, 200),
                        Dna.reverseComplement(HugeGenome.TAIL.substring(1450, 1550)),
                        HugeGenome.TAIL.substring(2800, 2900)));
        List<String> expected = List.of(
                "last:101+ 100M",
                "long:" + (HugeGenome.GAP + 1451) + "- 100M",
                "long:" + (HugeGenome.GAP + 2801) + "+ 100M");
        Path bam = folder.resolve("out.bam");
        Cli.ok("map", HugeGenome.index(), reads, "-o", folder.resolve("out.sam"));
        assertEquals(
                expected,
                Alignments.read(folder.resolve("out.sam")).stream()
                        .map(Alignments::place)
                        .toList());
        Cli.ok("map", HugeGenome.index(), reads, "-o", bam, "--sort");
        assertTrue(Files.exists(folder.resolve("out.bam.csi")));
        assertEquals("1\n", Peers.output("samtools", "view", "-c", bam, "long:" + (HugeGenome.GAP + 2000)));
    }
}
