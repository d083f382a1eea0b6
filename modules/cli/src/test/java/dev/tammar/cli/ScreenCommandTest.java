package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.SequenceBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScreenCommandTest {
    private static final String TOXIN = new SequenceBuilder(1).random(400).build();
    private static final String PUMP = new SequenceBuilder(2).random(500).build();
    private static final String FLANK = new SequenceBuilder(3).random(1000).build();
    private static final String OTHER_TOXIN =
            TOXIN.substring(0, 200) + Dna.reverseComplement(TOXIN.substring(200, 201)) + TOXIN.substring(201);

    @TempDir
    Path folder;

    private Path genes;
    private List<Path> genomes;

    @BeforeEach
    void writeInputs() {
        genes = write(
                "genes.fa",
                ">toxin a comment\n" + TOXIN + "\n>=pump\n" + PUMP + "\n>absent\n"
                        + new SequenceBuilder(4).random(300).build() + "\n");
        genomes = List.of(
                write("a.fa", Inputs.fasta(List.of(FLANK + TOXIN + FLANK, Dna.reverseComplement(OTHER_TOXIN) + FLANK))),
                write("b.fa", Inputs.fasta(List.of(FLANK))),
                write("c.fa", Inputs.fasta(List.of(FLANK + PUMP.substring(0, 300)))));
    }

    private Path write(String name, String text) {
        return Inputs.write(folder.resolve(name), text);
    }

    private String screen(Object... options) {
        return Cli.output("screen", genomes, "--genes", genes, List.of(options));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void writesARowForEachPlace(int threads) {
        assertEquals("""
                genome\tcontig\tstart\tend\tstrand\tgene\tcoverage\tidentity
                a\tc0\t1001\t1400\t+\ttoxin\t1.0000\t1.0000
                a\tc1\t1\t400\t-\ttoxin\t1.0000\t0.9975
                c\tc0\t1001\t1300\t+\t'=pump\t0.6000\t1.0000
                """, screen("-t", threads));
    }

    @Test
    void theMatrixHasEveryGeneAndEveryGenome() {
        assertEquals("gene\ta\tb\tc\ntoxin\t2\t0\t0\n'=pump\t0\t0\t1\nabsent\t0\t0\t0\n", screen("--matrix"));
        assertTrue(screen("--matrix", "--min-identity", 1).contains("\ntoxin\t1\t0\t0\n"));
        assertTrue(screen("--matrix", "--by-contig").startsWith("gene\ta#c0\ta#c1\tb#c0\tc#c0\ntoxin\t1\t1\t0\t0\n"));
    }

    @Test
    void writesBedAndTheGenomesOwnLetters() {
        assertTrue(screen("--format", "bed")
                .endsWith("c1\t0\t400\ttoxin\t997\t-\ta\nc0\t1000\t1300\t=pump\t1000\t+\tc\n"));
        assertTrue(screen("--format", "fasta")
                .replace("\n", "")
                .contains(">a#c1:1-400 gene=toxin strand=- coverage=1.0000 identity=0.9975" + OTHER_TOXIN + ">"));
    }

    @Test
    void recordsOfOneNameAreOneGeneAndGapsAreLeftOut() {
        genes = write(
                "twice.fa",
                ">toxin\n" + TOXIN + "\n>toxin\n" + OTHER_TOXIN.substring(0, 99) + "---" + OTHER_TOXIN.substring(99)
                        + "\n");

        assertEquals("gene\ta\tb\tc\ntoxin\t2\t0\t0\n", screen("--matrix", "--min-identity", 1));
    }

    @Test
    void genesMayComeFromSeveralFiles() {
        assertEquals(
                screen("--matrix") + "flank\t3\t1\t1\n",
                screen("--matrix", "--genes", write("more.fa", ">flank\n" + FLANK + "\n")));
    }

    @Test
    void anIndexGivesWhatItsGenomesDo() {
        Path index = folder.resolve("all.tammar");
        Cli.ok("index", genomes, "-o", index);

        assertEquals(screen(), Cli.output("screen", index, "--genes", genes));
        assertEquals(screen("--by-contig"), Cli.output("screen", index, "--genes", genes, "--by-contig"));
    }

    @Test
    void findsAGenePastTwoBillionPositions() throws IOException {
        Path panel = write("last.fa", ">g\n" + Dna.reverseComplement(HugeGenome.TAIL.substring(100, 2900)) + "\n");

        assertTrue(Cli.output("screen", HugeGenome.index(), "--genes", panel)
                .endsWith("\nhuge\tlong\t" + (HugeGenome.GAP + 101) + "\t" + (HugeGenome.GAP + 2900)
                        + "\t-\tg\t1.0000\t1.0000\n"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                       | it holds no gene
            >p;MKLTPKELDKLMLHYAGELARKRKEKGIKLNYVEAV; | this looks like protein
            >empty;>next;ACGT;                       | gene empty has no sequence
            >primer;ACGTACGTTGCATGCATTGA;            | 'tammar search'
            @read;ACGT;+;IIII;                       | expected genes as FASTA
            """)
    void aBadGeneFileGetsOneErrorAndNoOutput(String text, String expected) {
        Path output = folder.resolve("out.tsv");
        Cli.assertFails(
                1, expected, "screen", genomes, "--genes", write("bad.fa", text.replace(';', '\n')), "-o", output);

        assertFalse(Files.exists(output));
    }

    @Test
    void aWrongCallIsRefused() {
        Cli.assertFails(2, "give the genes with --genes", "screen", genomes);
        Cli.assertFails(2, "such as 0.95 for 95%", "screen", genomes, "--genes", genes, "--min-identity", 80);
        Cli.assertFails(
                2, "can only be written as tsv", "screen", genomes, "--genes", genes, "--matrix", "--format", "bed");
        Cli.assertFails(2, "--genes takes one file", "screen", genomes, "--genes", genes, genes);
    }
}
