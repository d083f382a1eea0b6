package dev.tammar.index.internal.sort;

import java.util.Arrays;

/**
 * Sorts {@link Entries} by key with a stable least-significant-digit radix sort. Entries must arrive in position order,
 * so equal keys end up ordered by position.
 */
final class RadixSort {
    private static final int INSERTION_MOST = 40;
    private static final int NARROW_MOST = 1500;
    private static final int NARROW_BITS = 8;
    private static final int WIDE_BITS = 11;

    private final int[] next = new int[1 << WIDE_BITS];

    void sort(long[] entries, int from, int to, long[] spare) {
        if (to - from <= INSERTION_MOST) {
            insertionSort(entries, from, to);
            return;
        }
        int bits = to - from <= NARROW_MOST ? NARROW_BITS : WIDE_BITS;
        long varying = varyingBits(entries, from, to);
        boolean inSpare = false;
        for (int shift = Integer.SIZE; shift < Long.SIZE; shift += bits) {
            if (((varying >>> shift) & ((1 << bits) - 1)) != 0) {
                long[] source = inSpare ? spare : entries;
                findStarts(source, from, to, shift, 1 << bits);
                distribute(source, inSpare ? entries : spare, from, to, shift, 1 << bits);
                inSpare = !inSpare;
            }
        }
        if (inSpare) {
            System.arraycopy(spare, from, entries, from, to - from);
        }
    }

    private static long varyingBits(long[] entries, int from, int to) {
        long varying = 0;
        for (int i = from; i < to; i++) {
            varying |= entries[i] ^ entries[from];
        }
        return varying;
    }

    private void findStarts(long[] source, int from, int to, int shift, int digits) {
        Arrays.fill(next, 0, digits, 0);
        for (int i = from; i < to; i++) {
            next[(int) (source[i] >>> shift) & (digits - 1)]++;
        }
        int start = from;
        for (int digit = 0; digit < digits; digit++) {
            int count = next[digit];
            next[digit] = start;
            start += count;
        }
    }

    private void distribute(long[] source, long[] target, int from, int to, int shift, int digits) {
        for (int i = from; i < to; i++) {
            target[next[(int) (source[i] >>> shift) & (digits - 1)]++] = source[i];
        }
    }

    private static void insertionSort(long[] entries, int from, int to) {
        for (int i = from + 1; i < to; i++) {
            long entry = entries[i];
            int place = i;
            for (; place > from && Long.compareUnsigned(entries[place - 1], entry) > 0; place--) {
                entries[place] = entries[place - 1];
            }
            entries[place] = entry;
        }
    }
}
