package dev.tammar.index.internal.sort;

import dev.tammar.core.internal.memory.IntArray;

/**
 * Packs a suffix that is being sorted into one {@code long}, an entry: a key of 16 bases in the high half, and the
 * position in the low.
 */
final class Entries {
    static final int KEY_BASES = 16;

    private Entries() {}

    static long of(long key, long position) {
        return (key << 32) | position;
    }

    /** Returns the entry whose key is the first 16 of the 32 packed bases in {@code window}. */
    static long ofWindow(long window, long position) {
        return (window & ~IntArray.MAX_VALUE) | position;
    }

    static long position(long entry) {
        return entry & IntArray.MAX_VALUE;
    }

    static boolean sameKey(long first, long second) {
        return (first ^ second) >>> 32 == 0;
    }
}
