package dev.tammar.align.internal.read;

import dev.tammar.align.internal.chain.ChainCosts;
import dev.tammar.align.internal.chain.Seeding;
import dev.tammar.align.internal.fill.ChainingParameters;
import dev.tammar.align.internal.gapped.LongAligner;
import dev.tammar.align.internal.score.Scoring;

/**
 * The thresholds for one kind of long read.
 *
 * @param mostErrors the highest expected rate of differences between such a read and its true locus, per base, counting
 *     a gap as one
 */
public record ReadParameters(ChainingParameters chaining, double mostErrors) {
    /**
     * The most hits used for each seed. Few are enough, because other copies of a locus are found from the first one
     * aligned.
     */
    private static final int MOST_HITS = 8;

    private static final ChainCosts COSTS = new ChainCosts(100, 2000, 15);

    private static final int EFFORT = 16;

    /** Returns the parameters for reads with an error rate of about 1% or less, such as HiFi. */
    public static ReadParameters accurate(Scoring scoring, int minScore, int maxGap) {
        var seeding = new Seeding(19, 256, 16, 384, MOST_HITS);
        var dropOffs = new LongAligner.DropOffs(15 * scoring.match(), 0, 50 * scoring.match());
        return new ReadParameters(
                new ChainingParameters(seeding, COSTS, scoring, dropOffs, minScore, maxGap, 200, EFFORT), 0.015);
    }

    /** Returns the parameters for reads with an error rate of up to 20%, and with stretches that are far worse. */
    public static ReadParameters noisy(Scoring scoring, int minScore, int maxGap) {
        var seeding = new Seeding(15, 64, 4, 384, MOST_HITS);
        var dropOffs = new LongAligner.DropOffs(22 * scoring.match(), scoring.match() / 6.0, 40 * scoring.match());
        return new ReadParameters(
                new ChainingParameters(seeding, COSTS, scoring, dropOffs, minScore, maxGap, 10_000, EFFORT), 0.18);
    }
}
