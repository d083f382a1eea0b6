package dev.tammar.align.internal;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;

/** Strings of 8 bases: short enough to lie between a read's errors, and rare within a few hundred bases. */
public final class Blocks {
    public static final int LENGTH = 8;

    /** The first block of a word. */
    static final long BITS = 0xFFFFL << 48;

    /** So many blocks start in a word and lie wholly in it. */
    static final int PER_WINDOW = Bases.PER_WORD - LENGTH + 1;

    private Blocks() {}

    /** Whether the first block of a word starts anywhere from {@code first} to {@code last}, 25 positions a step. */
    public static boolean occurs(long block, PackedText text, long first, long last) {
        for (long position = first; position <= last; position += PER_WINDOW) {
            if (occurs(block, text.window(position), Math.min(last - position + 1, PER_WINDOW))) {
                return true;
            }
        }
        return false;
    }

    /** Whether it starts at one of a window's first {@code starts} bases, which are at most {@link #PER_WINDOW}. */
    static boolean occurs(long block, long window, long starts) {
        long differing = 0;
        for (int base = 0; base < LENGTH; base++) {
            differing |= (window << (2 * base)) ^ (((block >>> (62 - 2 * base)) & 3) * Bases.LOW_BITS);
        }
        return (~(differing | (differing >>> 1)) & Bases.LOW_BITS & Bases.firstBases(starts)) != 0;
    }
}
