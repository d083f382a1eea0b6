package dev.tammar.align.internal.gapped;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.align.internal.LongPair;
import dev.tammar.align.internal.cigar.CigarList;
import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.testkit.Evolution;
import dev.tammar.testkit.SequenceBuilder;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks the narrow and the wide band against the full dynamic programming matrix. */
class BandsTest {
    private static BandLetters letters(LongPair pair) {
        BandLetters letters = new BandLetters();
        letters.load(
                pair.query(),
                0,
                pair.queryLetters().length(),
                pair.reference(),
                0,
                pair.referenceLetters().length());
        return letters;
    }

    private static PairwiseAlignment forward(CigarList backward, LongPair pair, Scoring scoring) {
        CigarList edits = new CigarList();
        edits.addReversed(backward);
        return pair.checked(edits, scoring);
    }

    @ParameterizedTest(name = "match {0}, mismatch {1}, gaps {2} + {3}")
    @CsvSource({"2,4,4,2", "2,4,6,2", "1,3,5,1", "1,1,1,1", "2,5,0,3"})
    void theNarrowBandFindsTheBestPathThroughShortGaps(int match, int mismatch, int open, int extend) {
        Scoring scoring = Scoring.twoPiece(match, mismatch, open, extend);
        NarrowBand band = new NarrowBand(scoring);
        CigarList backward = new CigarList();
        assertTrue(band.suitsScores());
        for (int seed = 0; seed < 200; seed++) {
            String reference = new SequenceBuilder(seed)
                    .random(150)
                    .append("N")
                    .random(100)
                    .build();
            String query = new Evolution(seed).diverge(reference, 0.05, 0.06, 2);
            try (LongPair pair = LongPair.of(query, reference)) {
                BandLetters letters = letters(pair);
                assertTrue(band.run(letters, 1000, match));
                assertTrue(band.traceBack(letters, backward));

                PairwiseAlignment path = forward(backward, pair, scoring);
                assertTrue(path.length(Side.QUERY) > 100);
                int best = LongPair.oracle(scoring)
                        .global(query.substring(0, (int) path.length(Side.QUERY)), reference.substring(0, (int)
                                path.length(Side.REFERENCE)));
                assertEquals(best, path.score(), "seed " + seed);
            }
        }
    }

    @ParameterizedTest(name = "match {0}, mismatch {1}, gaps {2} + {3}")
    @CsvSource({"2,4,4,2", "2,4,6,2", "1,3,5,1", "3,100,200,7"})
    void theWideBandJoinsAndExtendsWithTheBestScore(int match, int mismatch, int open, int extend) {
        Scoring scoring = new Scoring(match, mismatch, mismatch, open, extend, open, extend, 0, 0, Scoring.TWO_PIECES);
        WideBand band = new WideBand(scoring);
        CigarList backward = new CigarList();
        for (int seed = 0; seed < 200; seed++) {
            String reference = new SequenceBuilder(seed)
                    .random(1 + seed, seed % 2 == 0 ? "ACGT" : "AACN")
                    .build();
            String query = "A" + new Evolution(seed).diverge(reference, 0.1, 0.02, 50);
            try (LongPair pair = LongPair.of(query, reference)) {
                BandLetters letters = letters(pair);
                int best = LongPair.oracle(scoring).global(query, reference);
                assertEquals(best, band.join(letters, 300, 1 << 20));
                band.traceBack(letters, backward);
                PairwiseAlignment joined = forward(backward, pair, scoring);
                assertEquals(
                        List.of((long) best, (long) query.length(), (long) reference.length()),
                        List.of(joined.score(), joined.length(Side.QUERY), joined.length(Side.REFERENCE)));

                assertTrue(band.extend(letters, 100_000, Integer.MAX_VALUE));
                band.traceBack(letters, backward);
                assertEquals(
                        LongPair.oracle(scoring).extension(query, reference),
                        forward(backward, pair, scoring).score());
            }
        }
    }
}
