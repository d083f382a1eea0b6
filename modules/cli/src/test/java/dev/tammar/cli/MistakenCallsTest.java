package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Inputs;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests that command lines that are probably mistakes get a warning or are refused. */
class MistakenCallsTest {
    @TempDir
    Path folder;

    private Calls calls;

    @BeforeEach
    void writeInputs() {
        calls = new Calls(folder);
    }

    private List<String> warnings(String call) {
        return Cli.ok(calls.words(call, folder))
                .err()
                .lines()
                .filter(line -> line.contains("warning"))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "shared --not strain.fa third.fa genome.fa --regions|third.fa is a genome",
                "search genome.fa --queries reads.fq -o out.fa|written as tsv",
                "search genome.fa --queries reads.fq --format bed -o out.sam|written as bed",
                "map genome.fa reads.fq -o out.fastq.gz|written as sam",
                "map genome.fa reads.fq --stats out.tsv|written as json",
                "matches genome.fa strain.fa -o out.delta|written as tsv",
                "repeats genome.fa -o out.GFF3|written as tsv",
                "palindromes genome.fa -o out.json|written as tsv",
                "shared genome.fa strain.fa --report out.pdf|written as html",
                "export genome.fa --fasta -o out.bam|written as fasta",
                "index genome.fa -o out.fa|written as tammar"
            })
    void getOneWarning(String call, String phrase) {
        List<String> warnings = warnings(call);
        assertEquals(1, warnings.size(), warnings.toString());
        assertTrue(warnings.getFirst().contains(phrase), warnings.getFirst());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "shared genome.fa strain.fa --not third.fa --not strain.fa --regions",
                "shared --regions --not strain.fa -- genome.fa third.fa",
                "search --queries reads.fq genome.fa -o out.txt",
                "export genome.fa --fasta -o out.fna.gz",
                "index genome.fa"
            })
    void theirPlainFormsGetNone(String call) {
        assertEquals(List.of(), warnings(call));
    }

    @ParameterizedTest
    @MethodSource("dev.tammar.cli.Calls#onGenome")
    void alignmentGapsAreRefusedDroppedOrKept(String call) throws IOException {
        Path file = folder.resolve("g");
        String gapped = Calls.GENOME.replace("NNN", "---");
        String dropped =
                calls.run(call, Inputs.write(file, gapped.replace("-", ""))).out();
        String kept = calls.run(call, Inputs.write(file, Calls.GENOME)).out();

        Inputs.write(file, gapped);
        Cli.assertFails(1, "--gaps drop", calls.words(call, file), "-o", folder.resolve("out"));
        assertEquals(dropped, calls.run(call, file, "--gaps", "drop").out());
        assertEquals(
                withoutDigests(kept),
                withoutDigests(calls.run(call, file, "--gaps", "keep").out()));
    }

    /** Removes the {@code M5} fields from SAM text, as they depend on the letters as written in the FASTA. */
    private static String withoutDigests(String output) {
        return output.replaceAll("M5:\\w+", "");
    }

    @Test
    void anIndexFromBeforeTheChoiceOfGapsHidesNone() throws IOException {
        Path genome = Inputs.write(folder.resolve("g.fa"), ">c\nACGGT--TTCAG\n");
        Path index = folder.resolve("g.fa.tammar");
        try (InputStream stored = Objects.requireNonNull(getClass().getResourceAsStream("/format-2-gaps.index"))) {
            Files.copy(stored, index);
        }
        Cli.assertFails(1, "another --gaps", "export", index, "--fasta", "--gaps", "drop");
        assertTrue(Cli.run("export", genome, "--fasta").err().contains("give --gaps drop"));
        assertEquals(">c\nACGGTTTCAG\n", Cli.output("export", genome, "--fasta", "--gaps", "drop"));
        assertEquals(">c\nACGGTNNTTCAG\n", Cli.output("export", genome, "--fasta", "--gaps", "keep"));
        assertEquals(">c\nACGGTNNTTCAG\n", Cli.output("export", index, "--fasta"));
    }

    @Test
    void anIndexServesOnlyTheGapsThatItWasBuiltWith() {
        Path genome = Inputs.write(folder.resolve("g.fa"), ">c\nACGGT--TTCAG\n");
        Path index = folder.resolve("g.fa.tammar");
        Cli.ok("index", genome, "--gaps", "keep");
        assertEquals(">c\nACGGTNNTTCAG\n", Cli.output("export", index, "--fasta"));
        assertEquals(">c\nACGGTTTCAG\n", Cli.output("export", genome, "--fasta", "--gaps", "drop"));
        Cli.assertFails(1, "another --gaps", "export", index, "--fasta", "--gaps", "drop");

        Path list = Inputs.write(folder.resolve("list"), genome + "\n");
        Cli.ok("shared", folder.resolve("genome.fa"), "--list", list, "--gaps", "drop");
        Inputs.write(genome, Calls.GENOME.replace("NNN", "---"));
        Cli.ok(
                "core",
                folder.resolve("genome.fa"),
                "--list",
                list,
                "--gaps",
                "drop",
                "--outdir",
                folder.resolve("core"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "shared genome.fa --regions --not strain.fa third.fa",
                "search genome.fa --queries reads.fq strain.fa",
                "amplicons genome.fa --primers primers.csv strain.fa"
            })
    void genomesOnBothSidesOfAnOptionAreRefused(String call) {
        Cli.assertFails(2, "would be one more genome", calls.words(call, folder));
    }

    @Test
    void casOffindersInputIsRefusedWithoutItsPam() {
        String guide = Calls.CONTIGS.getFirst().substring(0, 20);
        Path input = Inputs.write(folder.resolve("q"), "/genomes\n" + "N".repeat(21) + "GG\n" + guide + "NNN 3\n");
        List<Object> call = List.of("search", folder.resolve("genome.fa"), "--queries", input);
        Cli.assertFails(1, "--pam", call);
        Cli.ok(call, "--pam", "NGG", "-k", 3);
    }

    @Test
    void aQueryThatWouldMatchEverywhereIsSkipped() {
        String good = Calls.CONTIGS.getFirst().substring(0, 30);
        String failed = "N".repeat(14) + "AC" + "N".repeat(14);
        Path genome = folder.resolve("genome.fa");
        Path queries = Inputs.write(folder.resolve("q"), ">failed\n" + failed + "\n>stub\nN\n>good\n" + good + "\n");
        Cli.Run run = Cli.ok("search", genome, "--queries", queries, "-q", "NNNNNN", "-k", 2, "--genomes");
        assertEquals("query\tgenome\ngood\tgenome\n", run.out());
        assertEquals(
                3,
                run.err()
                        .lines()
                        .filter(line -> line.endsWith("would match everywhere"))
                        .count(),
                run.err());
        for (List<?> narrower :
                List.of(List.of("-k", 1), List.of("-k", 2, "--pam", "NGG"), List.of("-k", 2, "--exact-3prime", 15))) {
            assertTrue(
                    Cli.output("search", genome, "-q", failed, narrower, "--genomes")
                            .contains(failed),
                    narrower.toString());
        }
    }

    @Test
    void columnsMayBeChosenAndFilesListed() {
        String site = Calls.CONTIGS.getFirst().substring(0, 20);
        Path one = Inputs.write(folder.resolve("1"), "Name,Code,A,B,C\nx,p," + site + "," + site + "," + site + "\n");
        Path two = Inputs.write(folder.resolve("2"), "Code\tA\tName\tB\tC\nq\t" + site + "\tx\t\t\n");
        assertEquals(
                "query\tgenome\np/A\tgenome\np/C\tgenome\nq/A\tgenome\n",
                Cli.output(
                        "search",
                        folder.resolve("genome.fa"),
                        "--queries",
                        one + "," + two,
                        "--genomes",
                        "--name-column",
                        "Code",
                        "--sequence-column",
                        "A,5"));
    }
}
