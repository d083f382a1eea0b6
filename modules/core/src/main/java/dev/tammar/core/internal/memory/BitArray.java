package dev.tammar.core.internal.memory;

/** Bits off the heap, all clear at first. Ranges are half-open. */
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

    /** The 64 bits from {@code 64 * index} on, the first lowest. */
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

    /** How many bits of a range are set. */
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

    /** The first set bit from this one on, or the length. */
    public long nextSet(long from) {
        return next(from, length, 0);
    }

    /** The first set bit of a range, or its end. */
    public long nextSet(long from, long to) {
        return next(from, to, 0);
    }

    /** The first clear bit from this one on, or the length. */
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

    /** Reports each run of set bits, ascending. */
    public void forEachRun(RunSink sink) {
        for (long start = nextSet(0); start < length; ) {
            long end = nextClear(start);
            sink.accept(start, end);
            start = nextSet(end);
        }
    }

    /** Takes runs of bits. */
    public interface RunSink {
        void accept(long from, long to);
    }

    @Override
    public void close() {
        words.close();
    }
}
