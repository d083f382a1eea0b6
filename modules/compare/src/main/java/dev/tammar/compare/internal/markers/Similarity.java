package dev.tammar.compare.internal.markers;

import java.util.stream.IntStream;

/**
 * Defines a near copy, the similarity to a neighbour that disqualifies a marker, and the seed that every near copy
 * contains.
 *
 * <p>A near copy is an alignment with at least the matches that 50 bases have at the given identity, and no more errors
 * than that identity allows for its matches. An error is a mismatch or a gap base. This includes every alignment of 50
 * or more columns at that identity. One with twice the minimum matches splits into two, of which one is a near copy
 * too, so only shorter ones need be found.
 *
 * <p>Idea: charge less for an error than the identity allows: at 80%, three matches instead of four. Then every near
 * copy scores at least ten matches. Its best-scoring part scores that too, and its running score never falls to zero.
 * That part is the <b>seed</b>: at 80% it starts with four matches, has seven before its second error, and so on.
 */
public final class Similarity {
    /** The alignment length, in columns, over which the identity threshold is defined. */
    public static final int WINDOW = 50;

    /**
     * The lowest identity threshold allowed. Below it, almost any 50 bases match somewhere in a bacterial genome by
     * chance.
     */
    public static final double LEAST_IDENTITY = 0.7;

    /** The score of one match. It is 8 so that an error's cost can be set in eighths of a match. */
    static final int MATCH = 8;

    /** The minimum score of a seed. About one in a million random pairs of positions reaches it. */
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

    /**
     * Returns the greatest length, in either sequence, of the alignments that the search must find. Any longer near
     * copy contains a shorter one.
     */
    int span() {
        return 2 * leastMatches + mostErrors;
    }
}
