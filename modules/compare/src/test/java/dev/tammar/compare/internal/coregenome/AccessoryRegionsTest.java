package dev.tammar.compare.internal.coregenome;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AccessoryRegionsTest {
    @TempDir
    Path folder;

    @Test
    void aRegionEndsWhereAnyGenomesLongDeletionDoes() {
        String reference = Cohorts.random(1, 10_000);
        String lacksFirst = reference.substring(0, 3000) + reference.substring(5000);
        String lacksSecond = reference.substring(0, 4000) + reference.substring(7000);
        List<String> regions = new ArrayList<>();

        try (Cohorts cohort = Cohorts.of(folder, reference, lacksFirst, lacksSecond);
                CoreGenome core = cohort.core()) {
            // A chance match may move a deletion by a few bases, so positions are rounded to 100.
            core.forEachAccessory((start, end, holders) ->
                    regions.add((start + 50) / 100 * 100 + "-" + (end + 50) / 100 * 100 + " " + holders));
        }

        assertEquals(List.of("3000-4000 {0, 2}", "4000-5000 {0}", "5000-7000 {0, 1}"), regions);
    }
}
