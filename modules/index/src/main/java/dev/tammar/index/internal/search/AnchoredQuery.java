package dev.tammar.index.internal.search;

import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.index.internal.lce.Lce;
import dev.tammar.index.internal.lce.QueryLce;

/**
 * A long query's matching statistics, which give its LCE with the text in constant time.
 *
 * <p>Idea: each query position gets an anchor, a place of its longest match. What the query shares with any suffix is
 * what the anchor shares with it, capped at that match's length.
 *
 * <p>Cost: O(m log n) to build, as each search starts from the anchor before it; 8 bytes a base.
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

    /** The length of the longest match of the query from {@code offset} on. */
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
