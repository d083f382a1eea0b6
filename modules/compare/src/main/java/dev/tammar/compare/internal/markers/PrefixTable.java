package dev.tammar.compare.internal.markers;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.memory.LongArray;
import dev.tammar.core.internal.text.PackedText;

/**
 * A k-mer table of a range of a text. Each bucket lists the positions that start with one prefix, each with its next 16
 * bases. Unlike a suffix array, a bucket can be scanned without reading the text, and the table is built in two passes.
 */
final class PrefixTable implements AutoCloseable {
    /** The number of bases after the bucket's prefix that each entry stores. */
    static final int ENTRY_BASES = 16;

    static final long MOST_POSITIONS = 3 << 22;
    private static final int MOST_DEPTH = 11;

    /** The most memory that one table takes. */
    static final long MOST_BYTES = Long.BYTES * MOST_POSITIONS + ((long) Integer.BYTES << (2 * MOST_DEPTH));

    /** The length of the prefix that selects a bucket, in bases. */
    final int depth;

    private final IntArray starts;

    /** One long for each position: the 16 bases after its prefix in the high half, and the position in the low half. */
    private final LongArray entries;

    PrefixTable(PackedText text, long from, long to) {
        depth = Math.clamp((Long.SIZE - Long.numberOfLeadingZeros(to - from)) / 2, 1, MOST_DEPTH);
        starts = IntArray.allocate((1L << (2 * depth)) + 2);
        entries = LongArray.allocate(to - from);
        int shift = Long.SIZE - 2 * depth;
        for (long position = from; position < to; position++) {
            if (text.isBase(position)) {
                increment((text.window(position) >>> shift) + 2);
            }
        }
        for (long bucket = 2; bucket < starts.length(); bucket++) {
            starts.set(bucket, starts.get(bucket) + starts.get(bucket - 1));
        }
        for (long position = from; position < to; position++) {
            if (text.isBase(position)) {
                long word = text.window(position);
                entries.set(increment((word >>> shift) + 1), ((word << (2 * depth)) & ~IntArray.MAX_VALUE) | position);
            }
        }
    }

    private long increment(long slot) {
        long count = starts.get(slot);
        starts.set(slot, count + 1);
        return count;
    }

    /** Returns the index of a bucket's first entry. The bucket after the last gives the number of entries. */
    long start(long bucket) {
        return starts.get(bucket);
    }

    /** Returns an entry's 16 bases in the high half of a long. The low half must be ignored. */
    long bases(long entry) {
        return entries.get(entry);
    }

    long position(long entry) {
        return entries.get(entry) & IntArray.MAX_VALUE;
    }

    @Override
    public void close() {
        starts.close();
        entries.close();
    }
}
