package dev.tammar.index.internal.search;

import dev.tammar.core.internal.memory.IntArray;

/** Packs a half-open range of suffix array ranks into one {@code long}, so that a search allocates nothing. */
public final class Interval {
    public static final long EMPTY = 0;

    private Interval() {}

    public static long of(long start, long end) {
        return (start << 32) | end;
    }

    public static long start(long interval) {
        return interval >>> 32;
    }

    public static long end(long interval) {
        return interval & IntArray.MAX_VALUE;
    }

    public static long size(long interval) {
        return end(interval) - start(interval);
    }
}
