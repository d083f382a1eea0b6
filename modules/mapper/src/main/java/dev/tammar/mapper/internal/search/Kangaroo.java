package dev.tammar.mapper.internal.search;

import dev.tammar.index.internal.lce.QueryLce;
import dev.tammar.index.internal.search.AnchoredQuery;

/**
 * Counts the mismatches between a query and one place in the text.
 *
 * <p>Idea: one longest common extension jumps to the next mismatch.
 *
 * <p>Cost: at most k + 1 jumps, whatever the query's length. Over an {@link AnchoredQuery} each takes constant time.
 *
 * <p>Source: Landau and Vishkin, "Efficient string matching with k mismatches", TCS 43, 1986; Galil and Giancarlo,
 * "Improved string matching with k mismatches", SIGACT News 17(4), 1986.
 */
public final class Kangaroo {
    private Kangaroo() {}

    /**
     * The mismatches of a query of this length at a position, or k + 1 if there are more than k. The query must end
     * within the text. A separator counts as one mismatch, so keeping to one contig is the caller's job.
     */
    public static int mismatches(QueryLce lce, int length, long position, int k) {
        int mismatches = 0;
        int offset = lce.between(0, position);
        while (offset < length && ++mismatches <= k && ++offset < length) {
            offset += lce.between(offset, position + offset);
        }
        return mismatches;
    }
}
