package dev.tammar.search.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.index.internal.Index;
import dev.tammar.testkit.BruteForce;
import dev.tammar.testkit.Flat;
import dev.tammar.testkit.NastyTexts;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.index.Fixtures;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MismatchFinderTest {
    static LongStream seeds() {
        return LongStream.range(0, 40);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void findsWhatBruteForceFinds(long seed) {
        List<String> contigs = NastyTexts.random(seed);
        String text = Flat.of(contigs);
        SplittableRandom random = new SplittableRandom(seed);
        try (Index index = Fixtures.index(List.of(contigs))) {
            MismatchFinder finder = new MismatchFinder(index);
            for (int round = 0; round < 30; round++) {
                int start = random.nextInt(text.length());
                int end = Math.min(text.length(), start + 1 + random.nextInt(round % 2 == 0 ? 30 : 400));
                String read = new SequenceBuilder(random.nextLong())
                        .mutated(text.substring(start, end).replace(Flat.SEPARATOR, 'A'), random.nextInt(4))
                        .build();
                int k = random.nextInt(Math.min(read.length(), 9));
                Map<Long, Integer> expected = new TreeMap<>();
                for (int position = 0; position < text.length(); position++) {
                    int mismatches = BruteForce.mismatches(text, position, read, k);
                    if (mismatches >= 0) {
                        expected.put((long) position, mismatches);
                    }
                }
                Map<Long, Integer> found = new TreeMap<>();
                finder.find(
                        PackedQuery.of(read), k, (position, count) -> assertTrue(found.put(position, count) == null));

                assertEquals(expected, found, read + " at k = " + k);
            }
        }
    }
}
