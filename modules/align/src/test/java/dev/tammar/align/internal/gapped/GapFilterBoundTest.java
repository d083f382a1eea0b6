package dev.tammar.align.internal.gapped;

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

class GapFilterBoundTest {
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
}
