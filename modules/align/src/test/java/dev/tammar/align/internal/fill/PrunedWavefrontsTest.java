package dev.tammar.align.internal.fill;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.align.internal.cigar.CigarList;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.testkit.Evolution;
import dev.tammar.testkit.SequenceBuilder;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrunedWavefrontsTest {
    private static final int IMPOSSIBLE = -1_000_000;

    @ParameterizedTest(name = "match {0}, mismatch {1}, gaps {2} + {3}")
    @CsvSource({"2,4,6,2", "2,4,4,2", "1,3,5,1"})
    void joinsShortStretchesWithTheBestScore(int match, int mismatch, int open, int extend) {
        Scoring scores = Scoring.twoPiece(match, mismatch, open, extend);
        PrunedWavefronts wavefronts = new PrunedWavefronts(scores, 1000);
        CigarList path = new CigarList();
        for (int seed = 0; seed < 300; seed++) {
            String reference = new SequenceBuilder(seed)
                    .random(seed % 25, seed % 2 == 0 ? "ACGT" : "AC")
                    .build();
            String query = new Evolution(seed).diverge(reference, 0.15, 0.1, 3);
            put(query, wavefronts.query);
            put(reference, wavefronts.reference);

            assertEquals(PrunedWavefronts.Stop.JOINED, wavefronts.run(query.length(), reference.length(), true));
            wavefronts.traceBack(path);

            int score = IntStream.range(0, path.size())
                    .map(i -> scores.of(path.get(i)))
                    .sum();
            assertEquals(bestScore(query, reference, scores), score, query + " " + reference);
        }
    }

    private static void put(String letters, byte[] target) {
        System.arraycopy(letters.getBytes(StandardCharsets.US_ASCII), 0, target, 0, letters.length());
    }

    /** The best global score, trying every length of gap at every cell. */
    private static int bestScore(String query, String reference, Scoring scores) {
        int[][] best = new int[query.length() + 1][reference.length() + 1];
        for (int i = 0; i <= query.length(); i++) {
            for (int j = i == 0 ? 1 : 0; j <= reference.length(); j++) {
                int score = IMPOSSIBLE;
                if (i > 0 && j > 0) {
                    boolean same = query.charAt(i - 1) == reference.charAt(j - 1);
                    score = best[i - 1][j - 1] + (same ? scores.match() : -scores.mismatch());
                }
                for (int gap = 1; gap <= Math.max(i, j); gap++) {
                    int before = Math.max(
                            gap <= i ? best[i - gap][j] : IMPOSSIBLE, gap <= j ? best[i][j - gap] : IMPOSSIBLE);
                    score = Math.max(score, before - scores.deletionOpen() - scores.deletionExtend() * gap);
                }
                best[i][j] = score;
            }
        }
        return best[query.length()][reference.length()];
    }
}
