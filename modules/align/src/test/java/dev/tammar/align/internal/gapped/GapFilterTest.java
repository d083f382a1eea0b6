package dev.tammar.align.internal.gapped;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.testkit.AffineOracle;
import dev.tammar.testkit.Evolution;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.index.Fixtures;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GapFilterTest {
    private static final Scoring SCORING = new Scoring(1, 4, 4, 6, 1, 6, 1, 5, 5, Scoring.ONE_PIECE);

    /** The read's first bases are exact, so that its best alignment touches the diagonal that the filter is given. */
    @Property(tries = 300, seed = "1")
    void theBoundNeverExceedsThePenaltyOfTheBestAlignment(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        String genome = new SequenceBuilder(seed).random(500).build();
        String read = genome.substring(200, 240)
                + new Evolution(seed).diverge(genome.substring(240, 320), random.nextDouble(0.1), 0.02, 4);
        int best = read.length() - AffineOracle.USUAL.best(genome, read);

        assertTrue(bound(genome, read, best) <= best, read);
    }

    @Property(tries = 50, seed = "1")
    void anUnrelatedReadIsRuledOut(@ForAll long seed) {
        String genome = new SequenceBuilder(seed).random(500).build();

        assertTrue(bound(genome, new SequenceBuilder(~seed).random(120).build(), 30) > 30);
    }

    private static int bound(String genome, String read, int limit) {
        try (PackedText text = Fixtures.text(List.of(List.of(genome)))) {
            return new GapFilter(text, SCORING).leastPenalty(PackedQuery.of(read), 0, read.length(), 200, limit);
        }
    }

    /** A read is made of pieces from any diagonal within reach, some of them with a mismatch. */
    @Property(tries = 300, seed = "2")
    void countsThePiecesThatOccurNowhereWithinReach(@ForAll long seed, @ForAll @IntRange(max = 150) int limit) {
        SplittableRandom random = new SplittableRandom(seed);
        String genome = new SequenceBuilder(seed)
                .random(1100, random.nextBoolean() ? "ACGT" : "AAATTTCG")
                .build();
        int behind = Math.max(limit - 6, 0) / 2;
        int ahead = Math.min(Math.max(limit - 6, 0), 100);
        StringBuilder read = new StringBuilder();
        while (read.length() < 500) {
            int start = 200 + read.length() + random.nextInt(-behind, ahead + 1);
            String piece = genome.substring(start, start + random.nextInt(1, 100));
            read.append(new SequenceBuilder(random.nextLong())
                    .mutated(piece, random.nextInt(2))
                    .build());
        }
        int expected = 0;
        for (int start = 0, end = 1; end <= read.length() && expected <= limit; end++) {
            if (!genome.substring(200 + start - behind, 200 + end + ahead).contains(read.substring(start, end))) {
                expected += Math.min(5, end - start);
                start = end;
            }
        }
        try (PackedText text = Fixtures.text(List.of(List.of(genome)))) {
            GapFilter filter = new GapFilter(text, SCORING);

            assertEquals(expected, filter.leastPenalty(PackedQuery.of(read.toString()), 0, read.length(), 200, limit));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 30})
    void rulesOutAForeignRead(int limit) {
        try (PackedText text =
                Fixtures.text(List.of(List.of(new SequenceBuilder(1).random(700).build())))) {
            GapFilter filter = new GapFilter(text, SCORING);
            PackedQuery read = PackedQuery.of(new SequenceBuilder(2).random(100).build());
            assertTrue(filter.leastPenalty(read, 0, 100, 300, limit) > limit);
        }
    }
}
