package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.SequenceBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests genomes with the kinds of names and contigs that have caused bugs in other tools. */
class AwkwardGenomesTest {
    @TempDir
    Path folder;

    private Path fasta(String name, String... contigs) {
        return Inputs.write(folder.resolve(name), Inputs.fasta(List.of(contigs)));
    }

    /** Returns the values in the column called {@code name} of a TSV table. */
    private static List<String> column(String table, String name) {
        List<List<String>> rows =
                table.lines().map(row -> List.of(row.split("\t", -1))).toList();
        int column = rows.getFirst().indexOf(name);
        return rows.stream().skip(1).map(row -> row.get(column)).toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "export {} --sa",
                "search {} --queries reads.fq",
                "search {} --queries reads.fq --count",
                "search {} --queries reads.fq --genomes",
                "shared {} strain.fa",
                "amplicons {} --primers primers.csv",
                "amplicons {} --primers primers.csv --matrix",
                "shared {} strain.fa --regions",
                "shared {} --by-contig",
                "matches {} strain.fa",
                "matches strain.fa {}",
                "repeats {} -l 30",
                "palindromes {} -l 20"
            })
    void noCellOfATableStartsAFormula(String call) throws IOException {
        Calls calls = new Calls(folder);
        Inputs.write(folder.resolve("reads.fq"), Calls.READS.replace("@r", "@=r"));
        Path genome = Inputs.write(folder.resolve("=g.fa"), Calls.GENOME.replace(">", ">=1+"));
        String table = calls.run(call, genome).out();
        assertTrue(table.contains("'="), table);
        assertFalse(table.replace("'=", "").contains("="), table);
    }

    static Stream<String> callsThatNameContigs() {
        return Calls.onReference().stream().filter(call -> !call.startsWith("deplete"));
    }

    @ParameterizedTest
    @MethodSource("callsThatNameContigs")
    void assembliesWithTheSameNamesAreToldApart(String call) throws IOException {
        Path index = folder.resolve("both");
        Path first = fasta("a/contigs.fa", Calls.CONTIGS.getFirst());
        Cli.ok("index", first, fasta("b/contigs.fa", Calls.CONTIGS.getLast()), "-o", index);
        String result = new Calls(folder).run(call, index).out();
        assertTrue(result.contains("a/contigs") && result.contains("b/contigs"), result);
    }

    @Test
    void nothingIsFoundAcrossTheJoinOfTwoContigsOrOverAnN() {
        String left = new SequenceBuilder(1).random(25).build();
        String both = left + Dna.reverseComplement(left);
        for (Path parted : List.of(
                fasta("split.fa", left, both.substring(25)),
                fasta("masked.fa", both.substring(0, 25) + "N" + both.substring(26)))) {
            Path whole = fasta("whole.fa", both);
            for (List<?> call : List.of(
                    List.of("search", "{}", "-q", both),
                    List.of("matches", "{}", "{}", "-l", 30),
                    List.of("shared", "x={}", "y={}", "-l", 30),
                    List.of("palindromes", "{}", "-l", 50))) {
                assertTrue(rows(call, whole) > 0, call.toString());
                assertEquals(0, rows(call, parted), call.toString());
            }
        }
    }

    private static long rows(List<?> call, Path genome) {
        List<String> words = call.stream()
                .map(word -> word.toString().replace("{}", genome.toString()))
                .toList();
        return Cli.output(words).lines().count() - 1;
    }

    @Test
    void noMatchAmongManyShortSimilarSequencesIsLongerThanThey() {
        String unit = new SequenceBuilder(1).random(40).build();
        Path many = fasta(
                "many.fa",
                IntStream.range(0, 60)
                        .mapToObj(copy -> new SequenceBuilder(copy)
                                .mutated(unit, copy % 3 / 2)
                                .build())
                        .toArray(String[]::new));
        for (List<?> call : List.of(
                List.of("shared", many, "--by-contig", "--in", 2),
                List.of("shared", "x=" + many, "y=" + many),
                List.of("matches", many, many),
                List.of("repeats", many))) {
            List<String> lengths = column(Cli.output(call, "-l", 20), "length");
            assertEquals(40, lengths.stream().mapToInt(Integer::parseInt).max().orElse(0), call.toString());
        }
    }

    @ParameterizedTest
    @MethodSource("dev.tammar.cli.Calls#onGenome")
    void aGenomeThatIsAllNIsNoFault(String call) throws IOException {
        String result =
                new Calls(folder).run(call, fasta("gap.fa", "N".repeat(100))).out();
        assertFalse(result.contains("\tgap\t"), result);
    }
}
