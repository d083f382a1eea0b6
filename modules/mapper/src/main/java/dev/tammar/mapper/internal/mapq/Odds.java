package dev.tammar.mapper.internal.mapq;

import dev.tammar.align.internal.score.Scoring;
import dev.tammar.mapper.internal.settings.Parameters;
import dev.tammar.mapper.internal.settings.Threshold;

/**
 * Turns penalties into odds, and odds into MAPQ.
 *
 * <p>Each extra mismatch multiplies a locus's likelihood by a third of the error rate. That rate is estimated from the
 * read's own best alignment and a prior, so a noisy or diverged read needs a wider lead for the same MAPQ.
 */
final class Odds {
    static final int MAX_MAPQ = 60;

    /** The probability for each tenth of a Phred unit, down to where it no longer matters. */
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
        double rate = (errors
                        + (double) parameters.get(Threshold.PRIOR_BASES)
                                / parameters.get(Threshold.PRIOR_BASES_PER_ERROR))
                / (alignedBases + parameters.get(Threshold.PRIOR_BASES));
        tenthsPerPoint = -100 * Math.log10(rate / 3) / scoring.mismatchPenalty();
    }

    /** Shrinks every difference in penalty by {@code share}, a fraction from 0 to 1. */
    void discount(double share) {
        tenthsPerPoint *= 1 - share;
    }

    /** The likelihood, relative to the best, of a placement whose penalty is higher by {@code excess}. */
    double weight(double excess) {
        return WEIGHTS[(int) Math.min(Math.max(excess * tenthsPerPoint, 0), WEIGHTS.length - 1)];
    }

    /** The likelihood of a suboptimal hit, raised for paralogs but never above that of the best. */
    double rivalWeight(double excess) {
        return Math.min(parameters.get(Threshold.PARALOG_ODDS) * weight(excess), 1);
    }

    /** The MAPQ for the summed likelihoods of the chosen locus and of all alternatives. Even odds give 0. */
    static int mapq(double right, double wrong) {
        return wrong * 1e6 <= right ? MAX_MAPQ : Math.clamp(Math.round(10 * Math.log10(right / wrong)), 0, MAX_MAPQ);
    }
}
