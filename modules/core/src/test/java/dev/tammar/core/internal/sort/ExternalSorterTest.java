package dev.tammar.core.internal.sort;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.core.internal.batch.ByteList;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExternalSorterTest {
    @ParameterizedTest
    @CsvSource({"0,32", "1,32", "32,32", "33,32", "64,32", "1000,32", "20000,3000", "5000,100000"})
    void sortsUnsignedPairsAndLeavesNoFile(int count, int runPairs, @TempDir Path folder) {
        SplittableRandom random = new SplittableRandom(count);
        try (ExternalSorter sorter = new ExternalSorter(32L * runPairs, folder)) {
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
                for (SortedCursor cursor = sorter.sorted(); cursor.next(); ) {
                    actual.add(List.of(cursor.key(), cursor.value()));
                }
                assertEquals(expected, actual);
            }
        }
        assertArrayEquals(new String[0], folder.toFile().list());
    }

    @ParameterizedTest
    @CsvSource({"0,1000", "1,1000", "500,1", "500,100000", "500,100000000"})
    void recordsWithOneKeyKeepTheirOrder(int count, long memoryBytes, @TempDir Path folder) {
        SplittableRandom random = new SplittableRandom(count);
        List<Map.Entry<Long, String>> expected = new ArrayList<>();
        List<Map.Entry<Long, String>> actual = new ArrayList<>();
        RunFile file = new PlainRunFile(new ScratchFile(folder), new ByteList());
        try (ExternalSorter sorter = new ExternalSorter(memoryBytes, file)) {
            for (int i = 0; i < count; i++) {
                // Some records are empty, and some span blocks.
                String record = (i + " ").repeat(random.nextInt(i % 50 == 0 ? 20_000 : 5));
                expected.add(Map.entry(random.nextLong(9) << 40, record));
                sorter.add(expected.getLast().getKey(), record.getBytes(StandardCharsets.US_ASCII), 0, record.length());
            }
            for (SortedCursor cursor = sorter.sorted(); cursor.next(); ) {
                actual.add(Map.entry(cursor.key(), cursor.record().toString()));
            }
        }
        expected.sort(Map.Entry.comparingByKey());
        assertEquals(expected, actual);
    }
}
