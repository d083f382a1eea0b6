package dev.tammar.index.internal.lce;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.Indexes;
import dev.tammar.testkit.BruteForce;
import dev.tammar.testkit.Flat;
import dev.tammar.testkit.NastyTexts;
import dev.tammar.testkit.SequenceBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LceTest {
    @ParameterizedTest(name = "period {0}")
    @ValueSource(ints = {3, 21, 64, 256})
    void agreesWithBruteForceOnNastyTexts(int period) {
        for (List<String> contigs : NastyTexts.all(period)) {
            assertAgrees(contigs, period, new Random(period));
        }
    }

    @Property(tries = 200, seed = "1")
    void agreesWithBruteForce(@ForAll long seed) {
        Random random = new Random(seed);
        assertAgrees(NastyTexts.random(seed), 3 + random.nextInt(300), random);
    }

    /**
     * Compares LCEs with brute force. Random pairs share little, so half of the pairs are neighbours in the suffix
     * array.
     */
    private static void assertAgrees(List<String> contigs, int period, Random random) {
        String text = Flat.of(contigs);
        try (Index index = Indexes.of(contigs, period)) {
            int[] suffixes = Indexes.values(index.suffixes());
            for (int i = 0; i < 300 && suffixes.length > 0; i++) {
                int rank = random.nextInt(suffixes.length);
                int first = i % 2 == 0 ? suffixes[rank] : random.nextInt(text.length());
                int second =
                        i % 2 == 0 ? suffixes[Math.max(0, rank - random.nextInt(9))] : random.nextInt(text.length());
                assertEquals(BruteForce.lce(text, first, second), index.lce().between(first, second), text);
            }
        }
    }

    @ParameterizedTest(name = "period {0}")
    @ValueSource(ints = {32, 64, 256, 1024})
    void anyLengthTakesAPeriodOfWordsAndOneRangeMinimum(int period) {
        String copy = new SequenceBuilder(1).random(100_000).build();
        try (Index index = Indexes.of(List.of(copy + "A", copy + "C"), period)) {
            int[] counts = new int[2];
            SampledLce lce = (SampledLce) index.lce();
            Lce counting = new SampledLce(index.text(), lce.sample, lce.sampleMinima) {
                @Override
                long compareWords(long first, long second) {
                    counts[0]++;
                    return super.compareWords(first, second);
                }

                @Override
                long rangeMinimum(long fromRank, long toRank) {
                    counts[1]++;
                    return super.rangeMinimum(fromRank, toRank);
                }
            };
            for (int start = 0; start <= copy.length(); start++) {
                Arrays.fill(counts, 0);
                int length = copy.length() - start;

                assertEquals(length, counting.between(start, start + copy.length() + 2L));
                assertEquals(Math.min(length / 32 + 1, period / 32), counts[0]);
                assertEquals(length < period ? 0 : 1, counts[1]);
            }
        }
    }
}
