package dev.tammar.mapper.internal;

import dev.tammar.align.internal.Hit;
import dev.tammar.align.internal.Scoring;

/**
 * Turns penalties into odds, and odds into MAPQ.
 *
 * <p>A place with one mismatch more is as much less likely as a given wrong base is rare. That rate is taken from the
 * read's own best alignment, drawn toward Illumina's, so a noisy or divergent read needs a wider lead.
 */
final class Mapq {
    static final int MAX = 60;

    /** A rival whose penalty is higher by more than this leaves MAPQ at its maximum. */
    static final int MARGIN = 12;

    private static final double PRIOR_BASES = 200;
    private static final double PRIOR_MISMATCHES = 1;

    /** Weights by tenths of a Phred unit, down to where they no longer count. */
    private static final double[] WEIGHTS = new double[3000];

    static {
        double step = Math.pow(10, -0.01);
        WEIGHTS[0] = 1;
        for (int i = 1; i < WEIGHTS.length; i++) {
            WEIGHTS[i] = WEIGHTS[i - 1] * step;
        }
    }

    private final int mismatch;
    private double tenthsPerPoint;

    Mapq(Scoring scoring) {
        mismatch = scoring.mismatch();
    }

    /** Sets the scale from the aligned bases of a read or pair, and their penalty without clips. */
    void calibrate(int alignedBases, int penalty) {
        double rate = ((double) penalty / mismatch + PRIOR_MISMATCHES) / (alignedBases + PRIOR_BASES);
        tenthsPerPoint = -100 * Math.log10(rate / 3) / mismatch;
    }

    /** The likelihood of a placement whose penalty is so much above the best. */
    double weight(double excess) {
        return WEIGHTS[(int) Math.min(Math.max(excess * tenthsPerPoint, 0), WEIGHTS.length - 1)];
    }

    static boolean isCertain(double right, double wrong) {
        return wrong * 1e6 <= right;
    }

    /** Even odds give 0. */
    static int of(double right, double wrong) {
        if (isCertain(right, wrong)) {
            return MAX;
        }
        return Math.clamp(Math.round(10 * Math.log10(right / wrong)), 0, MAX);
    }

    /** The MAPQ of a read's best hit, judged without a mate. */
    int ofSingle(ReadSearch search, Hit best) {
        int length = search.read().length();
        calibrate(best.readEnd - best.readStart, best.penalty - best.clipPenalty(length));
        double wrong = weight(search.proof.unseenPenalty() - best.penalty);
        for (int i = 0; i < search.hits.size(); i++) {
            Hit rival = search.hits.get(i);
            if (rival != best && rival.overlapsOnRead(best, length)) {
                wrong += weight(rival.penalty - best.penalty);
            }
        }
        return of(1, wrong);
    }
}
