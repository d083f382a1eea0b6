package dev.tammar.mapper.internal.longread;

import dev.tammar.align.internal.chain.ChainCosts;
import dev.tammar.align.internal.chain.Seeding;
import dev.tammar.align.internal.fill.ChainingParameters;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.mapper.internal.settings.MapperOptions;

/**
 * The thresholds for one kind of long read.
 *
 * @param mapqPerMatch what a lead over a rival of one match's score adds to the MAPQ
 */
public record LongReadSettings(ChainingParameters chaining, double mapqPerMatch) {
    /** Each strand counts its own hits. A low bound would hide the copies on one strand behind fewer on the other. */
    private static final int MOST_HITS = 64;

    private static final Seeding HIFI_SEEDS = new Seeding(19, 128, 8, 256, MOST_HITS);
    private static final Seeding ONT_SEEDS = new Seeding(15, 16, 4, 150, MOST_HITS);

    /** A read keeps one record across an indel of up to 5,000 bases. */
    private static final ChainCosts COSTS = new ChainCosts(5000, 5000, 30);

    // In matches.
    private static final int DROP_OFF = 100;
    private static final int LEAST_SCORE = 40;

    private static final int LEAST_NEW_BASES = 30;

    /** Low, since a chain through a repeat has only the anchors of its rare seeds, and so may score far less than its alignment. */
    private static final double RIVAL_SHARE = 0.5;

    private static final int MOST_RIVALS = 3;

    /** A gap costs what a deletion does, whichever sequence it is in. */
    public static LongReadSettings of(MapperOptions options) {
        boolean isHifi = options.has(MapperOptions.Mode.HIFI);
        Scoring scoring = options.scores().scoring();
        int match = scoring.match();
        Scoring scores = scoring.withTwoPieces();
        int minScore =
                options.minScore() == MapperOptions.AUTOMATIC ? LEAST_SCORE * match : Math.max(1, options.minScore());
        return new LongReadSettings(
                new ChainingParameters(
                        isHifi ? HIFI_SEEDS : ONT_SEEDS,
                        COSTS,
                        scores,
                        DROP_OFF * match,
                        minScore,
                        LEAST_NEW_BASES,
                        RIVAL_SHARE,
                        MOST_RIVALS),
                isHifi ? 4 : 2);
    }
}
