package dev.tammar.align.internal.gapped;

import dev.tammar.core.internal.text.Bases;

/**
 * Finds 8-mers, called blocks, in 32 packed bases. They are short enough to fit between a read's errors, and rare
 * within a few hundred bases.
 */
final class Blocks {
    static final int LENGTH = 8;

    /** A mask of the first 8 bases of a packed word. */
    static final long BITS = 0xFFFFL << 48;

    /** The number of 8-mers that lie wholly within one 32-base word. */
    static final int PER_WINDOW = Bases.PER_WORD - LENGTH + 1;

    private Blocks() {}

    /**
     * Compares base number {@code base} of the 8-mer {@code block} at every start in {@code window}. The low bit of
     * each start is set if that base differs.
     */
    static long unlike(long block, int base, long window) {
        long differing = (window << (2 * base)) ^ (((block >>> (62 - 2 * base)) & 3) * Bases.LOW_BITS);
        return differing | (differing >>> 1);
    }

    /**
     * Returns a mask with the low bit set for each of the first {@code starts} positions of {@code window} at which the
     * first 8 bases of {@code block} occur.
     */
    static long occurrences(long block, long window, long starts) {
        long differing = 0;
        for (int base = 0; base < LENGTH; base++) {
            differing |= unlike(block, base, window);
        }
        return ~differing & Bases.LOW_BITS & Bases.firstBases(starts);
    }
}
