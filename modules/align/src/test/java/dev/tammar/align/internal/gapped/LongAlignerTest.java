package dev.tammar.align.internal.gapped;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.tammar.align.internal.LongPair;
import dev.tammar.align.internal.cigar.CigarList;
import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.read.ReadParameters;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.align.internal.strand.LongWork;
import dev.tammar.testkit.Evolution;
import dev.tammar.testkit.SequenceBuilder;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LongAlignerTest {
    private static final Scoring SCORING = Scoring.twoPiece(2, 4, 4, 2);
    private static final LongAligner.DropOffs ACCURATE =
            ReadParameters.accurate(SCORING, 80, 0).chaining().dropOffs();
    private static final LongAligner.DropOffs NOISY =
            ReadParameters.noisy(SCORING, 80, 0).chaining().dropOffs();

    private static PairwiseAlignment extend(
            String query, String reference, Scoring scoring, LongAligner.DropOffs dropOffs) {
        try (LongPair pair = LongPair.of(query, reference)) {
            CigarList edits = new CigarList();
            long score = new LongAligner(pair.query(), pair.reference(), scoring, dropOffs, new LongWork())
                    .extend(pair.whole(), 1000, edits);
            PairwiseAlignment alignment = pair.checked(edits, scoring);
            assertEquals(score, alignment.score());
            return alignment;
        }
    }

    /** Returns a reference with homopolymers and microsatellites, where a gap can be placed in many ways. */
    private static String reference(int seed) {
        return new SequenceBuilder(seed)
                .random(300)
                .repeat("A", 14)
                .random(200)
                .repeat("CA", 15)
                .random(200, "AAATTTCG")
                .repeat("GAT", 9)
                .random(300)
                .build();
    }

    @ParameterizedTest(name = "{0} errors, gaps of up to {1}")
    @CsvSource({"0.002, 2", "0.01, 1", "0.02, 1", "0.02, 3", "0.004, 40"})
    void scoresWhatTheFullTableDoesUpToTwoErrorsInAHundred(double errors, int longestIndel) {
        for (int seed = 0; seed < 60; seed++) {
            String reference = reference(seed);
            String query = new Evolution(seed).diverge(reference, errors / 2, errors / 2, longestIndel)
                    + new SequenceBuilder(-seed).random(seed).build();
            int best = LongPair.oracle(SCORING).extension(query, reference);

            assertEquals(best, extend(query, reference, SCORING, ACCURATE).score(), "seed " + seed);
        }
    }

    @ParameterizedTest(name = "{0} errors, gaps of up to {1}")
    @CsvSource({"0.05, 3", "0.1, 3", "0.15, 2", "0.08, 8"})
    void scoresWithinOneInAHundredOfItWhenNoisier(double errors, int longestIndel) {
        for (int seed = 0; seed < 60; seed++) {
            String reference = reference(seed);
            String query = new Evolution(seed).diverge(reference, errors / 2, errors / 2, longestIndel);
            int best = LongPair.oracle(SCORING).extension(query, reference);

            assertEquals(best, (double) extend(query, reference, SCORING, NOISY).score(), 0.01 * best, "seed " + seed);
        }
    }

    @Test
    void scoresThatFitNoLanesAreLeftToTheWideBand() {
        Scoring scoring = Scoring.twoPiece(20, 67, 131, 19);
        String query = new Evolution(1).diverge(reference(1), 0.02, 0.02, 3);

        assertFalse(new NarrowBand(scoring).suitsScores());
        assertEquals(
                LongPair.oracle(scoring).extension(query, reference(1)),
                extend(query, reference(1), scoring, new LongAligner.DropOffs(400, 0, 1000))
                        .score());
    }

    @ParameterizedTest(name = "a unit of {0}")
    @ValueSource(ints = {5, 12, 30, 48})
    void aLostOrGainedUnitOfATandemRepeatIsOneGapAndNoMismatch(int unitLength) {
        String unit = new SequenceBuilder(unitLength).random(unitLength).build();
        String array = new SequenceBuilder(1)
                .mutated(unit.repeat(3000 / unitLength), 25)
                .build();
        String whole =
                new SequenceBuilder(2).random(200).append(array).random(300).build();
        String shorter = whole.substring(0, 900) + whole.substring(900 + unitLength);

        for (PairwiseAlignment alignment :
                List.of(extend(shorter, whole, SCORING, ACCURATE), extend(whole, shorter, SCORING, ACCURATE))) {
            assertEquals(List.of(1L, (long) shorter.length()), List.of(alignment.events(), alignment.matches()));
        }
    }
}
