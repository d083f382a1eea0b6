package dev.tammar.align.internal.fill;

import dev.tammar.align.internal.chain.ChainCosts;
import dev.tammar.align.internal.chain.Seeding;
import dev.tammar.align.internal.gapped.LongAligner;
import dev.tammar.align.internal.score.Scoring;

/**
 * The thresholds of {@link ChainAligner} that depend on the kind of query.
 *
 * @param minScore the lowest score of an alignment that is kept
 * @param maxGap the most bases of either sequence between two segments that are joined
 * @param longestPatch the most bases between two segments that are aligned as a noisy stretch. More than that are
 *     written as an insertion beside a deletion.
 * @param effort the budget for unproductive chains, in dynamic programming cells for each query base
 */
public record ChainingParameters(
        Seeding seeding,
        ChainCosts costs,
        Scoring scoring,
        LongAligner.DropOffs dropOffs,
        int minScore,
        int maxGap,
        int longestPatch,
        int effort) {
    /**
     * The parameters for contigs of up to about 20% divergence. Within a window, an indel of over 100 bases ends an
     * alignment.
     */
    public static final ChainingParameters ASSEMBLY = new ChainingParameters(
            new Seeding(15, 32, 2, 96, 24),
            new ChainCosts(100, 2000, 30),
            Scoring.twoPiece(2, 4, 6, 2),
            new LongAligner.DropOffs(36, 0, 110),
            80,
            100,
            100,
            400);

    ChainingParameters withJoins(int newMaxGap, int newLongestPatch) {
        return new ChainingParameters(seeding, costs, scoring, dropOffs, minScore, newMaxGap, newLongestPatch, effort);
    }
}
