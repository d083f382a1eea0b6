package dev.tammar.search.internal;

import java.util.Arrays;

/**
 * Keeps the lowest keys of a stream, each with a value, in bounded memory. Duplicate entries are merged. Entries with
 * the same key must be added in order of value.
 *
 * <p>Idea: when it holds twice as many as are wanted, it sorts them, drops the upper half, and from then on refuses any
 * key that high. Of n keys in random order only O(w log(n / w)) get in, where w is the number wanted.
 */
final class LowestKeys {
    static final int VALUE_BITS = 29;

    private static final int DIGIT_BITS = 11;
    private static final int RADIX_FROM = 200;

    private final int[] counts = new int[1 << DIGIT_BITS];
    private long[] entries = new long[RADIX_FROM];
    private long[] spare = new long[0];
    private int size;
    private int wanted;
    private long limit;

    /**
     * Empties the collection. It will keep about the lowest {@code wantedCount} keys in {@code [0, firstLimit)}, where
     * the limit is at most 2^34.
     */
    void reset(int wantedCount, long firstLimit) {
        size = 0;
        wanted = wantedCount;
        limit = firstLimit;
    }

    /** Returns the current cut-off: every key added below it is still held, and keys at or above it are refused. */
    long limit() {
        return limit;
    }

    void add(long key, int value) {
        if (key >= limit) {
            return;
        }
        if (size == entries.length) {
            entries = Arrays.copyOf(entries, Math.min(4 * size, 2 * wanted));
        }
        entries[size++] = (key << VALUE_BITS) | value;
        if (size == 2 * wanted) {
            sort();
            if (size > wanted) {
                dropFrom(key(wanted));
            }
        }
    }

    /** Removes all entries from {@code key} up, and lowers the limit to it. The entries must be sorted first. */
    void dropFrom(long key) {
        limit = key;
        while (size > 0 && key(size - 1) >= key) {
            size--;
        }
    }

    int size() {
        return size;
    }

    long key(int index) {
        return entries[index] >>> VALUE_BITS;
    }

    int value(int index) {
        return (int) entries[index] & ((1 << VALUE_BITS) - 1);
    }

    void sort() {
        if (size < RADIX_FROM) {
            insertionSort();
        } else {
            for (int shift = 0; limit >>> shift != 0; shift += DIGIT_BITS) {
                sortByDigit(VALUE_BITS + shift);
            }
        }
        dropRepeats();
    }

    private void insertionSort() {
        for (int i = 1; i < size; i++) {
            long entry = entries[i];
            int at = i;
            for (; at > 0 && entries[at - 1] > entry; at--) {
                entries[at] = entries[at - 1];
            }
            entries[at] = entry;
        }
    }

    private void sortByDigit(int shift) {
        long[] source = entries;
        long[] target = spare.length < source.length ? new long[source.length] : spare;
        int mask = counts.length - 1;
        Arrays.fill(counts, 0);
        for (int i = 0; i < size; i++) {
            counts[(int) (source[i] >>> shift) & mask]++;
        }
        for (int digit = 0, total = 0; digit < counts.length; digit++) {
            total += counts[digit];
            counts[digit] = total - counts[digit];
        }
        for (int i = 0; i < size; i++) {
            target[counts[(int) (source[i] >>> shift) & mask]++] = source[i];
        }
        entries = target;
        spare = source;
    }

    private void dropRepeats() {
        int kept = Math.min(size, 1);
        for (int i = 1; i < size; i++) {
            if (entries[i] != entries[kept - 1]) {
                entries[kept++] = entries[i];
            }
        }
        size = kept;
    }
}
