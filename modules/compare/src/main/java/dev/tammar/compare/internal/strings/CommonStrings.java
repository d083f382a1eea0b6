package dev.tammar.compare.internal.strings;

import dev.tammar.core.internal.memory.IntArray;

/**
 * The strings that a given number of genomes share, stored as their occurrences in the pivot (the indexed genome) and
 * sorted by start. No occurrence contains another, so their ends ascend too. A string is identified by the index of its
 * first occurrence, called its representative.
 */
public final class CommonStrings implements AutoCloseable {
    /** The flag of an occurrence that is the reverse complement of its string's first occurrence. */
    static final int REVERSE = 1;

    static final int SELF_COMPLEMENTARY = 2;

    /** The number of ints stored for each occurrence: start, end, representative and flags. */
    private static final int FIELDS = 4;

    private final IntArray fields = IntArray.allocate(64);
    private long size;

    public void add(long start, long end, long representative, long flags) {
        fields.ensureLength(FIELDS * (size + 1));
        fields.set(FIELDS * size, start);
        fields.set(FIELDS * size + 1, end);
        fields.set(FIELDS * size + 2, representative);
        fields.set(FIELDS * size++ + 3, flags);
    }

    public long size() {
        return size;
    }

    public long start(long occurrence) {
        return fields.get(FIELDS * occurrence);
    }

    public long end(long occurrence) {
        return fields.get(FIELDS * occurrence + 1);
    }

    public long length(long occurrence) {
        return end(occurrence) - start(occurrence);
    }

    public long representative(long occurrence) {
        return fields.get(FIELDS * occurrence + 2);
    }

    public long flags(long occurrence) {
        return fields.get(FIELDS * occurrence + 3);
    }

    public boolean isReverse(long occurrence) {
        return (flags(occurrence) & REVERSE) != 0;
    }

    /** Returns a hash of all occurrences, which lets a later step check that it has the same strings. */
    public long fingerprint() {
        long hash = size;
        for (long field = 0; field < FIELDS * size; field++) {
            hash = Long.rotateLeft(hash, 29) * 0x9E3779B97F4A7C15L + fields.get(field);
        }
        return hash;
    }

    /**
     * Returns the first occurrence that starts at or after {@code start} and ends after {@code end}, or {@link #size}
     * if there is none.
     */
    long firstPast(long start, long end) {
        long from = 0;
        long to = size;
        while (from < to) {
            long middle = (from + to) >>> 1;
            if (start(middle) >= start && end(middle) > end) {
                to = middle;
            } else {
                from = middle + 1;
            }
        }
        return from;
    }

    @Override
    public void close() {
        fields.close();
    }
}
