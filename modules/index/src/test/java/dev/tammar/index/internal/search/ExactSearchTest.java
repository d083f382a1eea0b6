package dev.tammar.index.internal.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.Indexes;
import dev.tammar.index.internal.lce.QueryLce;
import dev.tammar.index.internal.lce.WordLce;
import dev.tammar.testkit.BruteForce;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Flat;
import dev.tammar.testkit.NastyTexts;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ExactSearchTest {
    @Test
    void searchesNastyTextsLikeBruteForce() {
        for (List<String> contigs : NastyTexts.all(1)) {
            assertSearches(contigs, new Random(1));
        }
    }

    @Property(tries = 200, seed = "1")
    void searchesLikeBruteForce(@ForAll long seed) {
        assertSearches(NastyTexts.random(seed), new Random(seed));
    }

    private static void assertSearches(List<String> contigs, Random random) {
        String text = Flat.of(contigs);
        try (Index index = Indexes.of(contigs)) {
            ExactSearch search = index.newSearch();
            SeedBatch batch = index.newSeedBatch();
            List<String> seeds = new ArrayList<>();
            for (int i = 0; i < 60; i++) {
                String pattern = pattern(text, random);
                assertArrayEquals(
                        BruteForce.locate(text, pattern), places(index, search.find(PackedQuery.of(pattern))), pattern);
                if (pattern.length() <= SeedBatch.MAX_LENGTH && pattern.matches("[ACGT]+")) {
                    seeds.add(pattern);
                    batch.add(PackedQuery.of(pattern + "GT").window(0), pattern.length());
                }
            }
            batch.search();
            for (int i = 0; i < seeds.size(); i++) {
                assertArrayEquals(
                        BruteForce.locate(text, seeds.get(i)), places(index, batch.interval(i)), seeds.get(i));
            }
            assertExtends(index, text, pattern(text, random) + pattern(text, random), random);
        }
    }

    private static void assertExtends(Index index, String text, String query, Random random) {
        PackedQuery packed = PackedQuery.of(query);
        AnchoredQuery anchored = new AnchoredQuery(packed, index.newSearch(), index.lce());
        QueryLce byWords = (offset, at) -> WordLce.between(packed, offset, index.text(), at, Integer.MAX_VALUE);
        String joint = text + query + "$";
        for (int i = 0; i < 5; i++) {
            int offset = random.nextInt(query.length());
            int longest = 0;
            for (int position = 0; position < text.length(); position++) {
                int expected = BruteForce.lce(joint, text.length() + offset, position);
                longest = Math.max(longest, expected);
                assertEquals(expected, anchored.between(offset, position));
                assertEquals(expected, byWords.between(offset, position));
            }
            assertEquals(longest, anchored.matchLength(offset));
        }
    }

    /**
     * Returns a substring of the text, often with its Ns and separators replaced or a base changed, so that it nearly
     * matches.
     */
    private static String pattern(String text, Random random) {
        String padded = text + "A".repeat(5);
        int start = random.nextInt(padded.length());
        int end = Math.min(padded.length(), start + 1 + random.nextInt(1 << random.nextInt(10)));
        char[] letters = padded.substring(start, end)
                .replaceAll(random.nextBoolean() ? "[^ACGT]" : "[$]", "A")
                .toCharArray();
        if (random.nextInt(3) == 0) {
            letters[random.nextInt(letters.length)] = Dna.BASES.charAt(random.nextInt(4));
        }
        return new String(letters);
    }

    private static int[] places(Index index, long interval) {
        return LongStream.range(Interval.start(interval), Interval.end(interval))
                .mapToInt(rank -> (int) index.suffixes().get(rank))
                .sorted()
                .toArray();
    }
}
