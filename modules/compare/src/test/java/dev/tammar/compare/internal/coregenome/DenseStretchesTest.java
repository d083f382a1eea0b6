package dev.tammar.compare.internal.coregenome;

import static dev.tammar.compare.internal.coregenome.Cohorts.random;
import static dev.tammar.compare.internal.coregenome.Cohorts.withSnps;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.core.internal.text.PackedText;
import dev.tammar.testkit.index.Fixtures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DenseStretchesTest {
    @TempDir
    Path folder;

    @Test
    void aCladeCarriesItsImportAndKeepsTheSnpsThatAroseInIt() {
        String ancestor = random(1, 100_000);
        String imported = withSnps(
                ancestor, IntStream.range(0, 40).map(i -> 20_000 + 100 * i).toArray());
        String twice = withSnps(
                ancestor,
                IntStream.range(0, 40)
                        .map(i -> (i < 20 ? 50_000 : 80_000) + 50 * i)
                        .toArray());
        try (Cohorts cohort = Cohorts.of(
                        folder,
                        ancestor,
                        withSnps(ancestor, 70_000),
                        withSnps(imported, 90_000),
                        withSnps(imported, 21_050),
                        twice);
                CoreGenome core = cohort.core()) {
            DenseStretches dense = core.dense();

            assertEquals(
                    List.of("20000-23901 {2, 3}", "50000-50951 {4}", "81000-81951 {4}"),
                    dense.list().stream()
                            .map(stretch -> stretch.start() + "-" + stretch.end() + " " + stretch.carriers())
                            .toList());
            assertEquals(42, core.distances().snps(1, 2));
            assertEquals(
                    List.of(2L, 2L, 0L),
                    List.of(dense.clonalSnps(1, 2), dense.clonalSnps(2, 3), dense.clonalSnps(3, 4)));
        }
    }

    @ParameterizedTest(name = "{0} SNPs")
    @ValueSource(ints = {5, 50, 500, 4000})
    void snpsThatFallAtRandomMakeNoRun(int snps) {
        SplittableRandom random = new SplittableRandom(snps);
        try (PackedText text = Fixtures.text(List.of(List.of(random(2, 1_000_000))))) {
            List<Long> runs = new ArrayList<>();
            for (int pair = 0; pair < 100; pair++) {
                long[] positions =
                        random.longs(snps, 0, 1_000_000).distinct().sorted().toArray();
                DenseRuns.forEach(
                        positions, text.contigs(), text.length(), (first, _) -> runs.add(positions[(int) first]));
            }
            assertEquals(List.of(), runs);
        }
    }
}
