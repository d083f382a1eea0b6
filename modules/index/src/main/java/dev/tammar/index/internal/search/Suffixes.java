package dev.tammar.index.internal.search;

import dev.tammar.core.internal.memory.IntArray;

/** The suffix array: by rank, the position of each suffix that starts with a base. Any number of threads may share it. */
public interface Suffixes {
    long length();

    long get(long rank);

    /** Turns so many ranks into their positions, far faster than one at a time. */
    void locate(long[] ranks, int count);

    /** All positions, which the caller closes. Unless they are stored, that takes 4 bytes each. */
    IntArray toArray();

    /** Reads the positions of a range of ranks in order. */
    default SuffixCursor cursor(long from, long to) {
        return new SuffixCursor(this, from, to);
    }

    /** Roughly how many nanoseconds more than a stored position it takes to {@link #locate} one. */
    default double locateCost() {
        return 0;
    }
}
