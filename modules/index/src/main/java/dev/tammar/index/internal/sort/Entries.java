package dev.tammar.index.internal.sort;

import dev.tammar.core.internal.memory.IntArray;

/** A suffix being sorted is one {@code long}: a key of 16 bases above its position. */
final class Entries {
    static final int KEY_BASES = 16;

    private Entries() {}

    static long of(long key, long position) {
        return (key << 32) | position;
    }

    /** The entry whose key is the first 16 bases of the window. */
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
