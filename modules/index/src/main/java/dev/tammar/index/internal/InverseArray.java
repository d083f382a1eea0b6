package dev.tammar.index.internal;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.work.Parallel;
import dev.tammar.index.internal.search.SuffixCursor;
import dev.tammar.index.internal.search.Suffixes;

/** The inverse of the suffix array. */
public final class InverseArray {
    private InverseArray() {}

    /**
     * Returns the rank of the suffix at each text position, with 0 at Ns and separators. The array takes 4 bytes a
     * position, and the caller closes it.
     */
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
