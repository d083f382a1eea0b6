package dev.tammar.search.internal.mappability;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.tammar.index.internal.Index;
import dev.tammar.search.internal.SearchSpace;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Flat;
import dev.tammar.testkit.NastyTexts;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.index.Fixtures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PlaceCounterTest {
    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("seeds", 24));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void countsAreThoseOfBruteForceForAnyWidthAndRange(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<String> contigs = new ArrayList<>(NastyTexts.random(seed));
        String copied = contigs.get(random.nextInt(contigs.size()));
        String copy = new SequenceBuilder(seed).mutated(copied, 4).build();
        contigs.add(
                Dna.reverseComplement(copy.substring(0, copy.length() / 2) + "N" + copy.substring(copy.length() / 2)));
        contigs.add("AT".repeat(seed % 4 == 0 ? 200 : 3));
        String text = Flat.of(contigs);
        int length = 1 + random.nextInt(new int[] {8, 40, 70, 130}[random.nextInt(4)]);
        int k = Math.min(length - 1, seed % 3 == 0 ? 0 : 1 + random.nextInt(seed % 6 == 1 ? 12 : 3));
        long[] expected = bruteForce(text, contigs, length, k);
        int widest = Math.min(BlockTally.WIDEST, length - k);
        try (Index index = Fixtures.index(List.of(contigs));
                SearchSpace space = new SearchSpace(index, 0)) {
            for (PlaceCounter counter : List.of(
                    new PlaceCounter(index, space, length, k),
                    new PlaceCounter(index, space, length, k, widest),
                    new PlaceCounter(index, space, length, k, 1 + random.nextInt(widest)))) {
                int cut = random.nextInt(text.length());
                assertCounts(expected, counter, 0, cut);
                assertCounts(expected, counter, cut, text.length());
            }
        }
    }

    private static void assertCounts(long[] expected, PlaceCounter counter, int from, int to) {
        long[] counts = new long[to - from];
        Arrays.fill(counts, -1);
        counter.count(from, to, counts);
        assertArrayEquals(Arrays.copyOfRange(expected, from, to), counts);
    }

    private static long[] bruteForce(String text, List<String> contigs, int length, int k) {
        List<String> strands = new ArrayList<>(contigs);
        contigs.forEach(contig -> strands.add(Dna.reverseComplement(contig)));
        long[] counts = new long[text.length()];
        for (int start = 0; start + length <= text.length(); start++) {
            String mer = text.substring(start, start + length);
            for (String strand : mer.matches("[ACGT]+") ? strands : List.<String>of()) {
                for (int place = 0; place + length <= strand.length(); place++) {
                    int mismatches = 0;
                    for (int i = 0; i < length && mismatches <= k; i++) {
                        mismatches += mer.charAt(i) == strand.charAt(place + i) ? 0 : 1;
                    }
                    counts[start] += mismatches <= k ? 1 : 0;
                }
            }
        }
        return counts;
    }
}
