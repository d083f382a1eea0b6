package dev.tammar.cli;

import static dev.tammar.cli.Assemblies.row;
import static dev.tammar.cli.Assemblies.when;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.NaivePalindromes;
import dev.tammar.testkit.RelatedGenomes;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PalindromesCommandTest {
    @TempDir
    Path folder;

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
    void palindromesAreThoseOfTheDefinition(long seed) {
        Assemblies given = Assemblies.write(folder, RelatedGenomes.random(seed, 1));
        int mismatches = (int) seed % 3;
        int maxLoop = (int) seed % 5;
        boolean mirror = seed % 4 == 1;
        List<Object> call =
                List.of("palindromes", given.files().getFirst(), "-l", 5, "-k", mismatches, "--max-loop", maxLoop);
        List<NaivePalindromes.Palindrome> all = NaivePalindromes.find(given.flat(), 1, mismatches, maxLoop, mirror);
        int longest =
                all.stream().mapToInt(NaivePalindromes.Palindrome::arm).max().orElse(0);
        assertEquals(table(given, all, 3), Cli.output(call, when(mirror, "--mirror")));
        assertEquals(table(given, all, longest), Cli.output(call, when(mirror, "--mirror"), "--longest"));
    }

    private static String table(Assemblies given, List<NaivePalindromes.Palindrome> all, int leastArm) {
        return row("genome", "contig", "start", "end", "arm", "loop", "mismatches")
                + all.stream()
                        .filter(each -> each.arm() >= leastArm)
                        .map(each -> row(
                                given.place(each.start(), 2 * each.arm() + each.loop()),
                                each.arm(),
                                each.loop(),
                                each.mismatches()))
                        .collect(Collectors.joining());
    }

    @Test
    void bedNamesTheArmAndTheLoop() {
        Path fasta = Inputs.write(folder.resolve("h.fa"), ">c\nAA" + "GACTGCC" + "AAA" + "GGCTGTC" + "AA\n");
        assertEquals(
                row("c", 2, 19, "arm7_loop3", 1, ".", "h"),
                Cli.output("palindromes", fasta, "-l14", "-k1", "--max-loop", 3, "--format", "bed"));
    }
}
