package dev.tammar.index.internal.search;

import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.index.internal.lce.Lce;
import dev.tammar.index.internal.lce.QueryLce;

/**
 * Precomputes a long query's matching statistics, so that its LCE with any text position takes constant time.
 *
 * <p>Idea: each query position gets an anchor, which is a text position of its longest match. The query's LCE with any
 * suffix equals the anchor's LCE with that suffix, capped at the length of the longest match.
 *
 * <p>Cost: O(m log n) to build, as each search starts from the previous anchor, and 8 bytes for each query base.
 */
public final class AnchoredQuery implements QueryLce {
    private final Lce lce;
    private final int[] anchors;
    private final int[] lengths;

    public AnchoredQuery(PackedQuery query, ExactSearch search, Lce lce) {
        this.lce = lce;
        anchors = new int[query.length()];
        lengths = new int[query.length()];
        int bases = 0;
        int length = 0;
        for (int offset = 0; offset < query.length(); offset++) {
            bases = bases > 1 ? bases - 1 : query.basesFrom(offset, Integer.MAX_VALUE);
            length = search.longestMatch(query, offset, bases, search.anchor() + 1, Math.max(length - 1, 0));
            lengths[offset] = length;
            anchors[offset] = (int) search.anchor();
        }
    }

    /** Returns the length of the longest match in the text that starts at {@code offset} of the query. */
    public int matchLength(int offset) {
        return lengths[offset];
    }

    @Override
    public int between(int offset, long position) {
        if (offset == lengths.length || lengths[offset] == 0) {
            return 0;
        }
        return (int) lce.between(Integer.toUnsignedLong(anchors[offset]), position, lengths[offset]);
    }
}
