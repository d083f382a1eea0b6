package dev.tammar.index.internal.match;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.Texts;

/**
 * Computes matching statistics: the longest match in the reference that starts at each position of a long query.
 * Positions should mostly ascend. One instance serves one thread.
 *
 * <p>Idea: remember the known match that ends furthest right. Inside it the query equals the reference, so each step of
 * the binary search is one LCE query on the reference, and only query bases past its end are read.
 *
 * <p>Cost: O(log n) for each position, and one pass over the query.
 */
final class MatchingStatistics {
    /** Below this match length, comparing the bases again is cheaper than an LCE query. */
    private static final int REREAD_BASES = 2 * Bases.PER_WORD;

    private final Index index;
    private final PackedText reference;
    private final PackedText query;
    private long knownStart;
    private long knownEnd;
    private long knownReference;
    private long anchor;
    private long length;

    MatchingStatistics(Index index, PackedText query) {
        this.index = index;
        this.reference = index.text();
        this.query = query;
    }

    /**
     * Records a match to speed up later searches. It is kept only if it ends further right in the query than any
     * before.
     */
    void remember(long start, long position, long matched) {
        if (start + matched > knownEnd) {
            knownStart = start;
            knownEnd = start + matched;
            knownReference = position;
        }
    }

    long knownEnd() {
        return knownEnd;
    }

    /**
     * Returns the length of the longest match at query position {@code start}. A result below {@code least} may be an
     * underestimate.
     */
    long at(long start, int least) {
        length = start >= knownStart ? Math.max(0, knownEnd - start) : 0;
        anchor = knownReference + start - knownStart;
        long word = query.window(start);
        long from = index.qmerTable().start(word, least);
        long to = index.qmerTable().end(word, least);
        while (from < to && query.isBase(start + length)) {
            long middle = (from + to) >>> 1;
            long suffix = index.suffixes().get(middle);
            long shared = probe(start, suffix);
            if (Texts.sortsAfter(reference, suffix + shared, query, start + shared)) {
                to = middle;
            } else {
                from = middle + 1;
            }
        }
        return length;
    }

    private long probe(long start, long suffix) {
        boolean reread = length < REREAD_BASES;
        long shared = reread ? 0 : index.lce().between(anchor, suffix, length);
        if (reread || shared == length) {
            shared += Texts.sharedAfter(query, start + shared, reference, suffix + shared);
        }
        if (shared > length) {
            length = shared;
            anchor = suffix;
        }
        return shared;
    }

    /** Returns one reference position of the match that {@link #at} last found. */
    long anchor() {
        return anchor;
    }
}
