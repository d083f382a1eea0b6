package dev.tammar.mapper.internal.mapq;

import dev.tammar.align.internal.score.Scoring;
import dev.tammar.mapper.internal.settings.Parameters;

/**
 * Turns penalties into odds, and odds into MAPQ.
 *
 * <p>A place with one mismatch more is as much less likely as a given wrong base is rare. That rate is taken from the
 * read's own best alignment, drawn toward Illumina's, so a noisy or divergent read needs a wider lead.
 */
final class Odds {
    static final int MAX_MAPQ = 60;

    /** Weights by tenths of a Phred unit, down to where they no longer count. */
    private static final double[] WEIGHTS = new double[1500];

    static {
        double step = Math.pow(10, -0.01);
        WEIGHTS[0] = 1;
        for (int i = 1; i < WEIGHTS.length; i++) {
            WEIGHTS[i] = WEIGHTS[i - 1] * step;
        }
    }

    private final Parameters parameters;
    private double tenthsPerPoint;

    Odds(Parameters parameters) {
        this.parameters = parameters;
    }

    /** Sets the scale from the aligned bases of a read or pair, and their score. */
    void calibrate(int alignedBases, int score) {
        Scoring scoring = parameters.scoring();
        double errors = (double) (scoring.match() * alignedBases - score) / scoring.mismatchPenalty();
        double rate = (errors + parameters.priorErrorRate() * parameters.priorBases())
                / (alignedBases + parameters.priorBases());
        tenthsPerPoint = -100 * Math.log10(rate / 3) / scoring.mismatchPenalty();
    }

    /** Takes a share off the evidence that a point is. */
    void discount(double share) {
        tenthsPerPoint *= 1 - share;
    }

    /** The likelihood of a placement whose penalty is so much above the best. */
    double weight(double excess) {
        return WEIGHTS[(int) Math.min(Math.max(excess * tenthsPerPoint, 0), WEIGHTS.length - 1)];
    }

    /** The same for a placement that is not the chosen one. It never outweighs the best. */
    double rivalWeight(double excess) {
        return Math.min(parameters.paralogOdds() * weight(excess), 1);
    }

    /** Even odds give 0. */
    static int mapq(double right, double wrong) {
        return wrong * 1e6 <= right ? MAX_MAPQ : Math.clamp(Math.round(10 * Math.log10(right / wrong)), 0, MAX_MAPQ);
    }
}
