package dev.tammar.cli;

import static dev.tammar.cli.Assemblies.row;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.NaiveStrings;
import dev.tammar.testkit.RelatedGenomes;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RepeatsCommandTest {
    @TempDir
    Path folder;

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
    void repeatsAreThoseOfTheDefinition(long seed) {
        Assemblies given = Assemblies.write(folder, RelatedGenomes.random(seed, 2));
        Path index = folder.resolve("both.tammar");
        Cli.ok("index", given.files(), "-o", index);
        int copies = 2 + (int) seed % 3;
        boolean forward = seed % 4 == 0;
        List<Object> call =
                List.of("repeats", index, "-l", 4, "--copies", copies, "--strand", forward ? "forward" : "both");
        NaiveStrings naive = new NaiveStrings(given.flat(), !forward);
        assertEquals(given.stringTable("copies", naive.repeats(copies, 4)), Cli.output(call));
        assertEquals(
                given.stringTable("copies", NaiveStrings.longest(naive.repeats(copies, 1))),
                Cli.output(call, "--longest"));
        assertEquals(given.regionTable(NaiveStrings.cover(naive.repeats(copies, 4)), 1), Cli.output(call, "--regions"));
    }

    @Test
    void aSatelliteIsOneRepeat() {
        Path fasta = Inputs.write(folder.resolve("s.fa"), ">s\n" + "GGAAT".repeat(40_000) + "\n");
        assertEquals(
                row("s", 0, 199_995, 1, 0, "+", "s") + row("s", 5, 200_000, 1, 0, "+", "s"),
                Cli.output("repeats", fasta, "--format", "bed"));
    }

    @Test
    void oneCopyIsNoRepeat() {
        Cli.assertFails(2, "copies must be 2 or more", "repeats", "any.fa", "--copies", 1);
    }
}
