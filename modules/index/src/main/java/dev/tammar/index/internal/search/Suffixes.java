package dev.tammar.index.internal.search;

import dev.tammar.core.internal.memory.IntArray;

/**
 * The suffix array: the text positions of all suffixes that start with A, C, G or T, in sorted order. A suffix's index
 * in this array is its rank. Any number of threads may share it.
 */
public interface Suffixes {
    long length();

    long get(long rank);

    /**
     * Replaces the first {@code count} ranks by their text positions. This is far faster than calling {@link #get} for
     * each.
     */
    void locate(long[] ranks, int count);

    /** Returns the whole suffix array, which the caller closes. For a compact index this allocates 4 bytes a suffix. */
    IntArray toArray();

    /** Returns a cursor over the text positions of the ranks in {@code [from, to)}. */
    default SuffixCursor cursor(long from, long to) {
        return new SuffixCursor(this, from, to);
    }

    /** Estimates the extra time, in nanoseconds, to {@link #locate} one suffix compared with a full index. */
    default double locateCost() {
        return 0;
    }
}
