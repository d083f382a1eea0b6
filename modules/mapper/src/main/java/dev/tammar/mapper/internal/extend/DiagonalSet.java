package dev.tammar.mapper.internal.extend;

import java.util.Arrays;

/** The diagonals on which a read has been aligned. It is a hash set that is cleared in time proportional to its size. */
final class DiagonalSet {
    /** Added to each diagonal, which may be negative, so that no key is 0, the mark of an empty slot. */
    private static final long BIAS = 1L << 32;

    private long[] slots = new long[32];
    private int[] used = new int[slots.length / 2];
    private int size;

    void clear() {
        while (size > 0) {
            slots[used[--size]] = 0;
        }
    }

    boolean contains(int strand, int contig, long diagonal) {
        return slots[slotOf(key(strand, contig, diagonal))] != 0;
    }

    void add(int strand, int contig, long diagonal) {
        if (size == used.length) {
            long[] old = slots;
            slots = new long[2 * old.length];
            used = new int[old.length];
            size = 0;
            Arrays.stream(old).filter(key -> key != 0).forEach(this::insert);
        }
        insert(key(strand, contig, diagonal));
    }

    private void insert(long key) {
        int slot = slotOf(key);
        slots[slot] = key;
        used[size++] = slot;
    }

    /** A diagonal can cross the join of contigs, and is then a different place in each. */
    private static long key(int strand, int contig, long diagonal) {
        return ((long) contig << 35) | ((diagonal + BIAS) << 1) | strand;
    }

    private int slotOf(long key) {
        int mask = slots.length - 1;
        int slot = (int) ((key * 0x9E37_79B9_7F4A_7C15L) >>> 40) & mask;
        while (slots[slot] != 0 && slots[slot] != key) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }
}
