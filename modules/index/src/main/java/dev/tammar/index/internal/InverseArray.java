package dev.tammar.index.internal;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.work.Parallel;

/** The inverse of the suffix array. */
public final class InverseArray {
    private InverseArray() {}

    /** By text position, the rank of its suffix; 0 on a break. Takes 4 bytes a position, which the caller frees. */
    public static IntArray of(Index index, int threads) {
        IntArray suffixes = index.suffixes();
        IntArray ranks = IntArray.allocate(index.text().length());
        Parallel.forRanges(threads, suffixes.length(), 1 << 16, (from, to) -> {
            for (long rank = from; rank < to; rank++) {
                ranks.set(suffixes.get(rank), rank);
            }
        });
        return ranks;
    }
}
