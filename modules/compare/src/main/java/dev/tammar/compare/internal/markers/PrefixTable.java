package dev.tammar.compare.internal.markers;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.memory.LongArray;
import dev.tammar.core.internal.text.PackedText;

/**
 * The positions of a range of a text by their first bases, each with the 16 bases that follow those. Unlike a suffix
 * array it lets a bucket be scanned without a look at the text, and it is built in two passes.
 */
final class PrefixTable implements AutoCloseable {
    /** The bases that an entry holds after its bucket's. */
    static final int ENTRY_BASES = 16;

    static final long MOST_POSITIONS = 3 << 22;
    private static final int MOST_DEPTH = 11;

    /** What a table takes at most. */
    static final long MOST_BYTES = Long.BYTES * MOST_POSITIONS + ((long) Integer.BYTES << (2 * MOST_DEPTH));

    /** The bases that choose a bucket. */
    final int depth;

    private final IntArray starts;

    /** The bases in the high half, and the position in the low. */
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

    /** The first entry of a bucket, or for the one past the last the number of entries. */
    long start(long bucket) {
        return starts.get(bucket);
    }

    /** An entry's bases as the first of a word, in which the rest means nothing. */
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
