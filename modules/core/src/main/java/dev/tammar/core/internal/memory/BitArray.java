package dev.tammar.core.internal.memory;

/** An off-heap bit set in which all bits start clear. Ranges are half-open. */
public final class BitArray implements AutoCloseable {
    private final LongArray words;
    private long length;

    public BitArray(long length) {
        this.length = length;
        words = LongArray.allocate((length >>> 6) + 1);
    }

    public long length() {
        return length;
    }

    public void ensureLength(long needed) {
        words.ensureLength((needed >>> 6) + 1);
        length = Math.max(length, needed);
    }

    public boolean get(long bit) {
        return ((words.get(bit >>> 6) >>> bit) & 1) != 0;
    }

    /** Returns the 64 bits that start at bit {@code 64 * index}, with the first in the lowest position. */
    public long word(long index) {
        return words.get(index);
    }

    public void set(long bit) {
        words.set(bit >>> 6, words.get(bit >>> 6) | (1L << bit));
    }

    public void set(long from, long to) {
        for (long word = from >>> 6; from < to && word << 6 < to; word++) {
            words.set(word, words.get(word) | mask(word, from, to));
        }
    }

    public void clear(long from, long to) {
        for (long word = from >>> 6; from < to && word << 6 < to; word++) {
            words.set(word, words.get(word) & ~mask(word, from, to));
        }
    }

    /** Counts the set bits in {@code [from, to)}. */
    public long count(long from, long to) {
        long count = 0;
        for (long word = from >>> 6; from < to && word << 6 < to; word++) {
            count += Long.bitCount(words.get(word) & mask(word, from, to));
        }
        return count;
    }

    private static long mask(long word, long from, long to) {
        return (word == from >>> 6 ? -1L << from : -1L) & (word == (to - 1) >>> 6 ? -1L >>> -to : -1L);
    }

    /** Returns the first set bit at or after {@code from}, or {@link #length} if there is none. */
    public long nextSet(long from) {
        return next(from, length, 0);
    }

    /** Returns the first set bit in {@code [from, to)}, or {@code to} if there is none. */
    public long nextSet(long from, long to) {
        return next(from, to, 0);
    }

    /** Returns the first clear bit at or after {@code from}, or {@link #length} if there is none. */
    public long nextClear(long from) {
        return next(from, length, -1L);
    }

    private long next(long from, long to, long flip) {
        for (long word = from >>> 6; word << 6 < to; word++) {
            long bits = (words.get(word) ^ flip) & (word == from >>> 6 ? -1L << from : -1L);
            if (bits != 0) {
                return Math.min(to, (word << 6) + Long.numberOfTrailingZeros(bits));
            }
        }
        return to;
    }

    /** Passes each run of consecutive set bits to {@code sink}, in ascending order. */
    public void forEachRun(RunSink sink) {
        for (long start = nextSet(0); start < length; ) {
            long end = nextClear(start);
            sink.accept(start, end);
            start = nextSet(end);
        }
    }

    /** Receives half-open ranges of positions. */
    public interface RunSink {
        void accept(long from, long to);
    }

    @Override
    public void close() {
        words.close();
    }
}
