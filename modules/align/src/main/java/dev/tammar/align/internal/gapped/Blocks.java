package dev.tammar.align.internal.gapped;

import dev.tammar.core.internal.text.Bases;

/** Strings of 8 bases: short enough to lie between a read's errors, and rare within a few hundred bases. */
final class Blocks {
    static final int LENGTH = 8;

    /** The first block of a word. */
    static final long BITS = 0xFFFFL << 48;

    /** So many blocks start in a word and lie wholly in it. */
    static final int PER_WINDOW = Bases.PER_WORD - LENGTH + 1;

    private Blocks() {}

    /** In its low bits, the starts in a window from which one base of a block would not match. */
    static long unlike(long block, int base, long window) {
        long differing = (window << (2 * base)) ^ (((block >>> (62 - 2 * base)) & 3) * Bases.LOW_BITS);
        return differing | (differing >>> 1);
    }

    /** The low bit of each of a window's first {@code starts} bases at which the first block of a word starts. */
    static long occurrences(long block, long window, long starts) {
        long differing = 0;
        for (int base = 0; base < LENGTH; base++) {
            differing |= unlike(block, base, window);
        }
        return ~differing & Bases.LOW_BITS & Bases.firstBases(starts);
    }
}
