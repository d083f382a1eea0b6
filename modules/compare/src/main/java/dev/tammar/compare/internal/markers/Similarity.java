package dev.tammar.compare.internal.markers;

import java.util.stream.IntStream;

/**
 * What counts as a near copy, and the seed that every one holds.
 *
 * <p>A near copy is an alignment with at least as many matches as 50 bases have at the identity, and no more errors
 * than the identity allows for its matches. An error is a mismatch or a base in a gap. That takes in every alignment of
 * 50 or more columns at the identity. One with twice the least matches splits into two, of which one is a near copy
 * too, so only shorter ones need be found.
 *
 * <p>Idea: let an error cost less than the identity allows: at 80%, three matches instead of four. Then every near copy
 * scores at least ten matches. Its best-scoring part scores that too, and never falls to zero on the way. That part is
 * the <b>seed</b>: at 80% it starts with four matches, has seven before its second error, and so on.
 */
public final class Similarity {
    /** The length at which the identity is stated. */
    public static final int WINDOW = 50;

    /** Below this, chance alone gives nearly any 50 bases a near copy in a bacterium. */
    public static final double LEAST_IDENTITY = 0.7;

    /** Scores are in eighths of a match. */
    static final int MATCH = 8;

    /** The least score of a seed. Chance reaches it at one pair of positions in a million. */
    private static final int LEAST_SEED_SCORE = 10 * MATCH;

    private static final double ROUNDING = 1e-9;

    private final double identity;
    final int leastMatches;
    final int mostErrors;
    final int errorCost;
    final int seedScore;

    public Similarity(double identity) {
        this.identity = identity;
        leastMatches = (int) Math.ceil(WINDOW * identity - ROUNDING);
        mostErrors = allowedErrors(2 * leastMatches - 1);
        int cost = LEAST_SEED_SCORE;
        while (lowestScore(cost) < LEAST_SEED_SCORE) {
            cost--;
        }
        errorCost = cost;
        seedScore = lowestScore(cost);
    }

    private int allowedErrors(int matches) {
        return (int) (matches * (1 - identity) / identity + ROUNDING);
    }

    private int lowestScore(int cost) {
        return IntStream.range(leastMatches, 2 * leastMatches)
                .map(matches -> MATCH * matches - cost * allowedErrors(matches))
                .min()
                .orElseThrow();
    }

    boolean isNearCopy(int matches, int errors) {
        return matches >= leastMatches && errors <= allowedErrors(matches);
    }

    /** The most letters that a near copy which must be found has on either side. */
    int span() {
        return 2 * leastMatches + mostErrors;
    }
}
