package dev.tammar.index.internal.sort;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.Breaks;
import dev.tammar.core.internal.text.PackedText;

/**
 * Stores in each entry of an {@link Induction} the bases on both sides of the suffix's first k-mer, so that most steps
 * need not read the text. One instance serves one thread.
 *
 * <p>The high half of an entry starts with the q - k bases that follow the k-mer. Below them is the flank: the bases
 * that precede the suffix, with the nearest lowest, under one set bit that marks the flank's end.
 */
final class FlankedEntries {
    static final int BATCH = 4 * BlockQueues.LONGEST_BLOCK;

    private static final long NO_BASES = 1L << Integer.SIZE;

    private final PackedText text;
    private final int k;
    private final int tailBits;
    private final int flankLength;
    private final long flankMask;

    /**
     * The bits of an entry's high half that {@link #stepBack} keeps: all but the base that was shifted out of the
     * q-mer.
     */
    private final long keptMask;

    private final int[] spent = new int[BATCH];
    private final long[] flankStarts = new long[BATCH];
    private final long[] windows = new long[BATCH];

    FlankedEntries(PackedText text, int k, int q) {
        this.text = text;
        this.k = k;
        tailBits = 2 * (q - k);
        flankLength = (Integer.SIZE - 1 - tailBits) / 2;
        flankMask = (-1L >>> tailBits) & ~IntArray.MAX_VALUE;
        keptMask = ~(3L << (Long.SIZE - 2 - tailBits)) & ~IntArray.MAX_VALUE;
    }

    /**
     * Converts suffix positions to entries that do not yet hold their neighbouring bases. {@link #refill} reads those
     * from the text.
     */
    static void bare(int[] positions, int count, long[] entries) {
        for (int i = 0; i < count; i++) {
            entries[i] = NO_BASES | Integer.toUnsignedLong(positions[i]);
        }
    }

    int qmersPerKmer() {
        return 1 << tailBits;
    }

    /**
     * Returns the q - k bases after the suffix's first k-mer, as a number. It identifies the q-mer within the k-mer's
     * bucket.
     */
    int qmer(long entry) {
        return (int) (entry >>> 1 >>> (Long.SIZE - 1 - tailBits));
    }

    /**
     * Returns whether the entry holds a preceding base. After {@link #refill}, it is false only at a contig's start or
     * after an N.
     */
    boolean hasBaseBefore(long entry) {
        return (entry & flankMask) != NO_BASES;
    }

    static int baseBefore(long entry) {
        return (int) (entry >>> Integer.SIZE) & 3;
    }

    /**
     * Returns the entry of the suffix that starts one position earlier. {@code lastBase} is the last base of this
     * entry's k-mer.
     */
    long stepBack(long entry, long lastBase) {
        return (((entry >>> 2) | (lastBase << (Long.SIZE - 2))) & keptMask) | Entries.position(entry - 1);
    }

    /**
     * Reads more preceding bases from the text into each entry that has used up its own. They are read together, so
     * that cache misses overlap.
     */
    void refill(long[] entries, int size) {
        int count = listSpent(entries, size);
        listFlankStarts(entries, count);
        text.windows(flankStarts, count, windows);
        Breaks breaks = text.breaks();
        for (int i = 0; i < count; i++) {
            long position = Entries.position(entries[spent[i]]);
            boolean isClear = position >= flankLength && !breaks.isNear(flankStarts[i]);
            entries[spent[i]] = isClear ? entry(position, windows[i], flankLength) : entryNearBreak(position);
        }
    }

    private int listSpent(long[] entries, int size) {
        int count = 0;
        for (int i = 0; i < size; i++) {
            spent[count] = i;
            count += (int) ((((entries[i] & flankMask) >>> (Integer.SIZE + 1)) - 1) >>> 63);
        }
        return count;
    }

    private void listFlankStarts(long[] entries, int count) {
        for (int i = 0; i < count; i++) {
            flankStarts[i] = Math.max(Entries.position(entries[spent[i]]) - flankLength, 0);
        }
    }

    private long entryNearBreak(long position) {
        Breaks breaks = text.breaks();
        long run = breaks.runAtOrAfter(position);
        long start =
                Math.max(position - flankLength, run == 0 ? 0 : breaks.ends().get(run - 1));
        return entry(
                position, text.window(start) & Bases.firstBases(breaks.starts().get(run) - start), (int)
                        (position - start));
    }

    /**
     * Builds the entry of the suffix at {@code position}, from the 32 bases in {@code window}, which start
     * {@code before} bases to its left.
     */
    private long entry(long position, long window, int before) {
        long flank = (Long.MIN_VALUE | (window >>> 1)) >>> (Long.SIZE - 1 - 2 * before);
        long tail = (window << (2 * (before + k))) & ~(-1L >>> tailBits);
        return tail | Entries.of(flank, position);
    }
}
