package dev.tammar.core.internal.sort;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PairSorterTest {
    @ParameterizedTest
    @CsvSource({"0,32", "1,32", "32,32", "33,32", "64,32", "1000,32", "20000,3000", "5000,100000"})
    void sortsUnsignedPairsAndLeavesNoFile(int count, int runPairs, @TempDir Path folder) {
        SplittableRandom random = new SplittableRandom(count);
        try (PairSorter sorter = new PairSorter(folder, runPairs)) {
            for (int round = 0; round < 2; round++) {
                sorter.clear();
                List<List<Long>> expected = new ArrayList<>();
                for (int i = 0; i < count; i++) {
                    expected.add(List.of(random.nextLong(-9, 9), random.nextLong()));
                    sorter.add(expected.getLast().get(0), expected.getLast().get(1));
                }
                expected.sort(Comparator.comparing((List<Long> pair) -> pair.get(0), Long::compareUnsigned)
                        .thenComparing(pair -> pair.get(1), Long::compareUnsigned));
                List<List<Long>> actual = new ArrayList<>();
                for (PairSorter.Cursor cursor = sorter.sorted(); cursor.next(); ) {
                    actual.add(List.of(cursor.key(), cursor.value()));
                }
                assertEquals(expected, actual);
            }
        }
        assertArrayEquals(new String[0], folder.toFile().list());
    }
}
