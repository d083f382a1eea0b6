package dev.tammar.align.internal.fill;

import dev.tammar.align.internal.chain.ChainCosts;
import dev.tammar.align.internal.chain.Seeding;
import dev.tammar.align.internal.score.Scoring;

/**
 * Every threshold of the chaining engine that depends on what is aligned.
 *
 * @param dropOff an alignment breaks where its score falls so far below its best
 * @param minScore the lowest score of an alignment that is kept
 * @param minNewBases a chain is aligned for its own sake if so many of its query bases are in no alignment yet
 * @param rivalShare a chain for bases that are taken is aligned too, if it has this share of their chain's score
 * @param maxRivals but only so many for each such chain
 */
public record ChainingParameters(
        Seeding seeding,
        ChainCosts costs,
        Scoring scores,
        int dropOff,
        int minScore,
        int minNewBases,
        double rivalShare,
        int maxRivals) {

    /** For contigs, to about 20% divergence. An indel of more than 100 bases ends an alignment, much as in nucmer. */
    public static final ChainingParameters ASSEMBLY = new ChainingParameters(
            new Seeding(15, 32, 2, 64, 12),
            new ChainCosts(100, 2000, 30),
            Scoring.twoPiece(2, 4, 6, 2),
            110,
            80,
            30,
            0.8,
            3);
}
