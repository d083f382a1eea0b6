package dev.tammar.compare.internal.job.core;

import static dev.tammar.compare.internal.coregenome.Cohorts.withSnps;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.compare.internal.job.GivenGenomes;
import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Reference;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.index.Fixtures;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Which genomes {@code core} takes for a mixture of two strains. */
class MixturesTest {
    private static final String FIRST = new SequenceBuilder(9).random(30_000).build();
    private static final int[] SITES =
            IntStream.rangeClosed(1, 14).map(i -> 2000 * i).toArray();
    private static final String SECOND = withSnps(FIRST, SITES);

    private static String withLetter(char letter, IntStream positions) {
        char[] changed = FIRST.toCharArray();
        positions.forEach(at -> changed[at] = letter);
        return new String(changed);
    }

    /** Returns the status of each genome. The first is the reference. */
    private static List<String> statuses(int threshold, String... genomes) {
        Workspace workspace = Fixtures.workspace(1);
        try (Reference reference = new Reference(Fixtures.index(List.of(List.of(genomes[0]))), workspace);
                Cohort cohort = new Cohort(reference, 0, workspace);
                BitArray mask = cohort.readMask(Optional.empty())) {
            cohort.align(
                    GivenGenomes.genomes(GivenGenomes.named(List.of(genomes))).without(file -> file == 0));
            try (CoreResult result = CoreResult.of(
                    cohort, new CoreOptions(Optional.empty(), false, threshold, false), mask, workspace)) {
                return result.verdicts().stream()
                        .map(verdict -> verdict.status().word())
                        .toList();
            }
        }
    }

    @Test
    void anImportInTheRelativeOfOneStrainHidesNoMixture() {
        String relative =
                withSnps(SECOND, IntStream.range(0, 20).map(i -> 8500 + 40 * i).toArray());

        assertEquals(
                List.of("ok", "ok", "mixed"), statuses(10, FIRST, relative, withLetter('N', Arrays.stream(SITES))));
    }

    @Test
    void anAncestorAndAGenomeWithScatteredNsAreNoMixtures() {
        String between = withSnps(FIRST, Arrays.copyOf(SITES, 7));
        String gapped = withLetter('N', IntStream.range(0, 30_000).filter(at -> at % 5000 < 300));

        assertEquals(List.of("ok", "ok", "ok", "ok"), statuses(14, FIRST, SECOND, between, gapped));
    }

    @Test
    void oneGapOverAllThatPartsTwoGenomesIsNoMixture() {
        String imported =
                withSnps(FIRST, IntStream.range(0, 20).map(i -> 9000 + 50 * i).toArray());

        assertEquals(
                List.of("ok", "ok", "ok"),
                statuses(10, FIRST, imported, withLetter('N', IntStream.range(8900, 10_100))));
    }
}
