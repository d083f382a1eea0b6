package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.NastyTexts;
import dev.tammar.testkit.Peers;
import dev.tammar.testkit.SequenceBuilder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExportCommandTest {
    @TempDir
    Path folder;

    private Path fasta(String text) {
        return Inputs.write(folder.resolve("ref.fa"), text);
    }

    @Test
    void theTextbookCase() {
        Path fasta = fasta(">s\nCAGAGA\n");
        assertEquals("s\t6\ns\t4\ns\t2\ns\t1\ns\t5\ns\t3\n", Cli.output("export", fasta, "--sa"));
        assertEquals("0\n1\n3\n0\n0\n2\n", Cli.output("export", fasta, "--lcp"));
        assertEquals("4\n3\n6\n2\n5\n1\n", Cli.output("export", fasta, "--isa"));
        assertEquals("GGC$AA\n", Cli.output("export", fasta, "--bwt"));
    }

    @ParameterizedTest(name = "period {0}, {1} threads")
    @CsvSource({"3,1", "64,2", "256,5"})
    void everyArrayIsThatOfBruteForce(int period, int threads) {
        List<String> contigs = LongStream.range(0, 30)
                .mapToObj(seed -> NastyTexts.random(100L * period + seed))
                .flatMap(List::stream)
                .toList();
        Path index = folder.resolve("x.tammar");
        Cli.ok("index", fasta(Inputs.fasta(contigs)), "-o", index, "--period", period, "-t", threads);
        Exports expected = new Exports(contigs);
        assertEquals(expected.suffixArray(), Cli.output("export", index, "--sa", "-t", threads));
        assertEquals(expected.lcp(), Cli.output("export", index, "--lcp", "-t", threads));
        assertEquals(expected.inverseArray(), Cli.output("export", index, "--isa", "-t", threads));
        assertEquals(expected.bwt(), Cli.output("export", index, "--bwt", "-t", threads));
    }

    @Test
    void regionsAreThoseOfSamtools() {
        String letters =
                new SequenceBuilder(1).random(100).append("NNRY").random(1100).build();
        Path fasta = fasta(">chr1 a comment\n" + letters + "\n>HLA-A*01:01\nACGTAC\n");
        List<String> regions =
                List.of("chr1", "chr1:90-1,010", "chr1:1141", "chr1:1200-9999", "HLA-A*01:01", "HLA-A*01:01:2-3");
        List<Object> call = new ArrayList<>(List.of("faidx", fasta));
        call.addAll(regions);
        assertEquals(Peers.output("samtools", call.toArray()), Cli.output("export", fasta, "--fasta", regions));
    }

    @Test
    void theWholeSequenceComesBackClean() {
        assertEquals(
                ">a\nACGTNR\n>b\nT\n", Cli.output("export", fasta(">a x\r\nacg\r\nuxr\r\n\r\n>b\r\nT"), "--fasta"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"other", "s:0-2", "s:4-2", "s:7", "s:x"})
    void aRegionThatIsNotThereIsRefusedAndNothingWritten(String region) {
        Cli.assertFails(
                1, region, "export", fasta(">s\nCAGAGA\n"), "--fasta", "s", region, "-o", folder.resolve("out"));
        assertEquals(List.of("ref.fa"), Cli.filesIn(folder));
    }

    @Test
    void aNameThatWouldStartAFormulaStaysText() {
        assertEquals("'=1+1\t1\n", Cli.output("export", fasta(">=1+1\nA\n"), "--sa"));
    }

    @Test
    void exactlyOnePartMustBeNamed() {
        Cli.assertFails(2, "exactly one", "export", "ref.fa");
        Cli.assertFails(2, "exactly one", "export", "ref.fa", "--sa", "--lcp");
        Cli.assertFails(2, "chr1", "export", "ref.fa", "--sa", "chr1");
    }
}
