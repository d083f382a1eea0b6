package dev.tammar.mapper.internal.extend;

import java.util.Arrays;

/** The diagonals on which a read has been aligned. It is a hash set that is cleared in time proportional to its size. */
final class DiagonalSet {
    /** Added to each diagonal, which may be negative, so that no key is 0, the mark of an empty slot. */
    private static final long BIAS = 1L << 32;

    /** Most reads have one diagonal, so only this many slots are in use at first: one line of the cache. */
    private static final int FIRST_SLOTS = 8;

    private long[] slots = new long[FIRST_SLOTS];
    private long[] keys = new long[FIRST_SLOTS / 2];
    private int slotsInUse = FIRST_SLOTS;
    private int size;

    void clear() {
        Arrays.fill(slots, 0, slotsInUse, 0);
        slotsInUse = FIRST_SLOTS;
        size = 0;
    }

    boolean contains(int strand, int contig, long diagonal) {
        return size > 0 && slots[slotOf(key(strand, contig, diagonal))] != 0;
    }

    void add(int strand, int contig, long diagonal) {
        if (2 * size == slotsInUse) {
            grow();
        }
        keys[size] = key(strand, contig, diagonal);
        slots[slotOf(keys[size])] = keys[size];
        size++;
    }

    private void grow() {
        Arrays.fill(slots, 0, slotsInUse, 0);
        slotsInUse *= 4;
        if (slots.length < slotsInUse) {
            slots = new long[slotsInUse];
            keys = Arrays.copyOf(keys, slotsInUse / 2);
        }
        for (int i = 0; i < size; i++) {
            slots[slotOf(keys[i])] = keys[i];
        }
    }

    /** Returns a diagonal's key. It includes the contig, because one diagonal can run through two adjacent contigs. */
    private static long key(int strand, int contig, long diagonal) {
        return ((long) contig << 35) | ((diagonal + BIAS) << 1) | strand;
    }

    private int slotOf(long key) {
        int mask = slotsInUse - 1;
        int slot = (int) ((key * 0x9E37_79B9_7F4A_7C15L) >>> 40) & mask;
        while (slots[slot] != 0 && slots[slot] != key) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }
}
