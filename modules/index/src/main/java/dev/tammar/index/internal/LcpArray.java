package dev.tammar.index.internal;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.work.Parallel;
import dev.tammar.index.internal.search.SuffixCursor;
import dev.tammar.index.internal.search.Suffixes;

/**
 * Builds the LCP array: the length of the prefix that each suffix shares with the one before it in the suffix array.
 * The first suffix has 0.
 *
 * <p>Idea: in text order the value falls by at most one from one position to the next, so each comparison resumes where
 * the last one ended.
 *
 * <p>Cost: O(n) time. Each array takes 4 bytes a position, which the caller frees.
 *
 * <p>Source: Kärkkäinen, Manzini and Puglisi, "Permuted longest-common-prefix array", CPM 2009.
 */
public final class LcpArray {
    private static final int STEP = 1 << 16;

    private LcpArray() {}

    /** Returns the LCP values in suffix array order. */
    public static IntArray of(Index index, int threads) {
        Suffixes suffixes = index.suffixes();
        try (IntArray permuted = byPosition(index, threads)) {
            IntArray lcp = IntArray.allocate(suffixes.length());
            Parallel.forRanges(threads, lcp.length(), STEP, (from, to) -> {
                SuffixCursor positions = suffixes.cursor(from, to);
                for (long rank = from; rank < to; rank++) {
                    lcp.set(rank, permuted.get(positions.next()));
                }
            });
            return lcp;
        }
    }

    /**
     * Returns the LCP values in text order (the permuted LCP array), with 0 at Ns and separators. This takes half the
     * memory of {@link #of}.
     */
    public static IntArray byPosition(Index index, int threads) {
        Suffixes suffixes = index.suffixes();
        long length = index.text().length();
        IntArray values = IntArray.allocate(length);
        // First store at each position its predecessor in the suffix array. The first suffix gets the last separator.
        Parallel.forRanges(threads, suffixes.length(), STEP, (from, to) -> {
            SuffixCursor positions = suffixes.cursor(from, to);
            long before = from == 0 ? length - 1 : suffixes.get(from - 1);
            for (long rank = from; rank < to; rank++) {
                long position = positions.next();
                values.set(position, before);
                before = position;
            }
        });
        Parallel.forRanges(threads, length, STEP, (from, to) -> compareWithNeighbours(index, values, from, to));
        return values;
    }

    private static void compareWithNeighbours(Index index, IntArray values, long from, long to) {
        PackedText text = index.text();
        long shared = 0;
        long neighbour = -1;
        for (long position = from; position < to; position++) {
            if (!text.isBase(position)) {
                shared = 0;
                position = text.breaks().ends().get(text.breaks().runAtOrAfter(position)) - 1;
                continue;
            }
            boolean followsOn = values.get(position) == neighbour + 1 && shared > 1;
            neighbour = values.get(position);
            long known = Math.max(shared - 1, 0);
            shared = followsOn ? known : known + index.lce().between(position + known, neighbour + known);
            values.set(position, shared);
        }
    }
}
