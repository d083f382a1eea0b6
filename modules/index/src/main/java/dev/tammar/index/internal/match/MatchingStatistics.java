package dev.tammar.index.internal.match;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.Texts;

/**
 * The matching statistics of a long query, at positions that mostly ascend. One instance serves one thread.
 *
 * <p>Idea: keep the known match that reaches furthest. Within it the query is the reference, so a probe of the binary
 * search is one LCE, and only letters past its end are ever read.
 *
 * <p>Cost: O(log n) a position, and one reading of the query.
 */
final class MatchingStatistics {
    /** Reading so few bases again is cheaper than an LCE. */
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

    /** Notes a match, which is kept if it reaches further than any before. */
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

    /** The length of the longest match from a base on, if that is at least {@code least}; else some lesser length. */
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

    /** A reference position of the match that {@link #at} last found. */
    long anchor() {
        return anchor;
    }
}
