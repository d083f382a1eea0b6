package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.SequenceBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Tests the rows and errors of {@code tammar mappability}. {@code PlaceCounterTest} checks that the counts are right.
 */
class MappabilityCommandTest {
    private static final String UNIQUE = new SequenceBuilder(1).random(70_000).build();

    @TempDir
    Path folder;

    private static void assertRows(String output, String... rows) {
        assertEquals(List.of(rows), output.replace('\t', ' ').lines().toList());
    }

    /**
     * The first contig ends exactly where one thread's stretch of positions ends, and the second is longer than a
     * stretch.
     */
    @Test
    void equalNeighboursAreOneRow() {
        String repeat = UNIQUE.substring(1000, 1040);
        String changed =
                repeat.substring(0, 20) + Dna.reverseComplement(repeat.substring(20, 21)) + repeat.substring(21);
        Path genome = Inputs.write(
                folder.resolve("g.fa"),
                Inputs.fasta(List.of(
                        UNIQUE.substring(0, 32_767),
                        UNIQUE.substring(32_767) + "N" + changed,
                        "ACGT",
                        Dna.reverseComplement(repeat))));
        assertRows(
                Cli.output("mappability", genome, "-l", 40, "-k", 1, "-t", 3),
                "c0 0 1000 1",
                "c0 1000 1001 0.333333",
                "c0 1001 32728 1",
                "c0 32728 32767 0",
                "c1 0 37194 1",
                "c1 37194 37234 0",
                "c1 37234 37235 0.333333",
                "c1 37235 37274 0",
                "c2 0 4 0",
                "c3 0 1 0.333333",
                "c3 1 40 0");
        assertRows(
                Cli.output("mappability", genome, "-l", 40, "--format", "bed", "-t", 1),
                "c0 0 1000",
                "c0 1001 32728",
                "c1 0 37194",
                "c1 37234 37235");
    }

    @Test
    void aSmallValueHasNoExponent() {
        Path genome = Inputs.write(folder.resolve("a.fa"), Inputs.fasta(List.of("A".repeat(30_099))));
        assertRows(Cli.output("mappability", genome, "-k", 2), "c0 0 30000 0.0000333333", "c0 30000 30099 0");
    }

    @Test
    void positionsRunPastTwoToTheThirtyFirst() throws IOException {
        assertRows(
                Cli.output("mappability", HugeGenome.index(), "-l", 1000, "--format", "bed"),
                "first 0 501",
                "long " + HugeGenome.GAP + " " + (HugeGenome.GAP + 2001),
                "last 0 2001");
    }

    @Test
    void refusesWrongCalls() {
        Cli.assertFails(2, "the length must be", "mappability", "g.fa", "-l", 0);
        Cli.assertFails(2, "below the length", "mappability", "g.fa", "-l", 5, "-k", 5);
    }
}
