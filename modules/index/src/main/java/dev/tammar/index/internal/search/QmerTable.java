package dev.tammar.index.internal.search;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.text.Bases;

/**
 * For each string of q bases, the rank at which its suffixes start.
 *
 * <p>A suffix shorter than q counts as padded with A, so it lies at the front of an interval that it does not match.
 *
 * @param starts 4^q ranks, and the number of suffixes
 */
public record QmerTable(IntArray starts, int q) {
    private static final int MAX_Q = 14;

    public static QmerTable over(IntArray starts) {
        return new QmerTable(starts, Long.numberOfTrailingZeros(starts.length() - 1) / 2);
    }

    /** The greatest q, from 1 to 14, whose table has at most an entry for three suffixes. */
    public static int qFor(long suffixCount) {
        return Math.clamp((63 - Long.numberOfLeadingZeros(suffixCount / 3)) / 2, 1, MAX_Q);
    }

    public static long entries(int q) {
        return (1L << (2 * q)) + 1;
    }

    /** No suffix before this rank starts with the first {@code length} bases of the word. */
    public long start(long word, int length) {
        return starts.get((word & Bases.firstBases(length)) >>> (Long.SIZE - 2 * q));
    }

    /** No suffix from this rank on starts with the first {@code length} bases of the word. */
    public long end(long word, int length) {
        return starts.get(((word | ~Bases.firstBases(length)) >>> (Long.SIZE - 2 * q)) + 1);
    }
}
