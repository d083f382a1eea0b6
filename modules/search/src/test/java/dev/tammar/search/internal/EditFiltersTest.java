package dev.tammar.search.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.index.internal.Index;
import dev.tammar.testkit.Flat;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.index.Fixtures;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Tests the filters of the edit-distance search on queries with about k edits, a boundary that random queries seldom
 * hit.
 */
class EditFiltersTest {
    static LongStream seeds() {
        return LongStream.range(0, 40);
    }

    private static Criteria within(int k) {
        return new Criteria(k, true, List.of(), true, 0, true, false, Bulges.NONE);
    }

    private static Pattern pattern(String query, int k) {
        Pattern pattern = new Pattern(Pam.NONE, false);
        pattern.set(query.getBytes(StandardCharsets.US_ASCII), 0, query.length(), within(k));
        return pattern;
    }

    /**
     * Returns a copy with {@code edits} random edits. Often all are of one kind, so that the alignment drifts to the
     * edge of its band.
     */
    private static String edited(String original, int edits, SplittableRandom random) {
        StringBuilder copy = new StringBuilder(original);
        int only = random.nextInt(4);
        for (int i = 0; i < edits; i++) {
            int kind = only < 3 ? only : random.nextInt(3);
            int at = random.nextInt(copy.length());
            String letter = kind == 0 ? "" : String.valueOf("ACGTACGTACGTRN".charAt(random.nextInt(14)));
            copy.replace(at, kind == 1 ? at : at + 1, letter);
        }
        return copy.toString();
    }

    private static int distance(String text, String query) {
        int[] edits = new SiteOracle(Flat.of(List.of(text)), query, within(0)).editsByEnd(false);
        return Arrays.stream(edits).min().orElseThrow();
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void aSiteIsFoundAtItsOwnDistanceAndNotBelow(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        String text = new SequenceBuilder(seed).random(700).build();
        int length = 60 + random.nextInt(300);
        int start = new int[] {0, 170, text.length() - length}[random.nextInt(3)];
        int edits = 3 + random.nextInt(length / (seed % 2 == 0 ? 3 : 12));
        String query = edited(text.substring(start, start + length), edits, random);
        int distance = distance(text, query);
        try (Index index = Fixtures.index(List.of(List.of(text)))) {
            for (Plan plan : List.of(Plan.SEEDS, Plan.SCAN)) {
                try (SearchSpace space = new SearchSpace(index, 0, new Tuning(plan, 1 << 10, 384, 4096, 64))) {
                    for (int k = Math.max(distance - 1, 0); k <= distance; k++) {
                        List<Found> found = Found.list(new Searcher(space, within(k)), query, Long.MAX_VALUE);
                        assertEquals(k == distance, !found.isEmpty(), query + " by " + plan + " within " + k);
                    }
                }
            }
        }
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void unrelatedTextIsRuledOut(long seed) {
        String query = new SequenceBuilder(-1 - seed).random(400).build();
        try (Index index = Fixtures.index(
                List.of(List.of(new SequenceBuilder(seed).random(700).build() + query)))) {
            BlockFilter blocks = new BlockFilter(index.text());
            blocks.set(pattern(query, 8));
            assertFalse(blocks.passes(100));
            assertTrue(blocks.passes(692));
            LongPrefixFilter prefix = new LongPrefixFilter(index.text());
            prefix.set(pattern(query, 60));
            assertFalse(prefix.passes(0, 300));
            assertTrue(prefix.passes(700, 701));
        }
    }
}
