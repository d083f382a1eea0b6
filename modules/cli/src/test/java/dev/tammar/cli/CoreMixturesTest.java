package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.SequenceBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CoreMixturesTest extends CoreCalls {
    private static final String FIRST = new SequenceBuilder(9).random(30_000).build();
    private static final int[] SITES =
            IntStream.rangeClosed(1, 14).map(i -> 2000 * i).toArray();
    private static final String SECOND = withSnps(FIRST, SITES);

    private static String withLetter(char letter, IntStream positions) {
        char[] changed = FIRST.toCharArray();
        positions.forEach(at -> changed[at] = letter);
        return new String(changed);
    }

    @ParameterizedTest(name = "{0}")
    @ValueSource(chars = {'N', 'R'})
    void twoConsensusesOfAMixtureLinkNeitherItsStrainsNorEachOther(char letter) throws IOException {
        String mixture = withLetter(letter, Arrays.stream(SITES));
        List<Path> files = write(FIRST, mixture, mixture, SECOND, withSnps(SECOND, 900));

        String warnings = core(files).err();

        assertEquals(List.of("ok", "mixed", "mixed", "ok", "ok"), column("genomes.tsv", 7));
        assertEquals(List.of("2", "3", "4", "1", "1"), column("clusters.tsv", 1));
        assertTrue(
                warnings.contains(
                        "g1 may be a mixture of two strains (status mixed): it has no call at 14 of the 14 sites"),
                warnings);

        core(files, "--drop-outliers");
        assertEquals(List.of("g0", "g3", "g4"), column("distances.tsv", 0));
        assertEquals("c0\t0\t30000\n", text("core.bed"));
    }

    @Test
    void anAssemblyWithBothAllelesIsMixed() throws IOException {
        List<String> both = new ArrayList<>(List.of(FIRST));
        Arrays.stream(SITES).forEach(site -> both.add(SECOND.substring(site - 60, site + 60)));

        core(Assemblies.write(folder, List.of(List.of(FIRST), List.of(SECOND), both))
                .files());

        assertEquals(List.of("ok", "ok", "mixed"), column("genomes.tsv", 7));
        assertEquals(List.of("1", "2", "3"), column("clusters.tsv", 1));
    }
}
