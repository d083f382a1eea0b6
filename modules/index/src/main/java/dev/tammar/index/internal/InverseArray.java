package dev.tammar.index.internal;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.work.Parallel;
import dev.tammar.index.internal.search.SuffixCursor;
import dev.tammar.index.internal.search.Suffixes;

/** The inverse of the suffix array. */
public final class InverseArray {
    private InverseArray() {}

    /** By text position, the rank of its suffix; 0 on a break. Takes 4 bytes a position, which the caller frees. */
    public static IntArray of(Index index, int threads) {
        Suffixes suffixes = index.suffixes();
        IntArray ranks = IntArray.allocate(index.text().length());
        Parallel.forRanges(threads, suffixes.length(), 1 << 16, (from, to) -> {
            SuffixCursor positions = suffixes.cursor(from, to);
            for (long rank = from; rank < to; rank++) {
                ranks.set(positions.next(), rank);
            }
        });
        return ranks;
    }
}
