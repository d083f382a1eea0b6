package dev.tammar.index.internal.lce;

import java.util.Arrays;
import java.util.BitSet;

/**
 * A difference cover: a periodic sample of positions such that any two positions, shifted by the same amount of less
 * than one period, both land in the sample.
 *
 * <p>Source: Kärkkäinen, Sanders and Burkhardt, "Linear work suffix array construction", J. ACM 53(6), 2006.
 */
public final class DifferenceCover {
    public static final int MIN_PERIOD = 3;
    public static final int MAX_PERIOD = 4096;

    private static final int UNSAMPLED = -1;

    private final int period;
    private final int[] members;

    /** 2^64 / period, rounded up. Multiplying by it and keeping the high 64 bits divides a position by the period. */
    private final long reciprocal;

    private final int[] slotOfResidue;

    /** For each difference d, a member m of the cover such that m + d (modulo the period) is also a member. */
    private final int[] memberForDifference;

    /** Creates a cover from {@code members}, the sampled residues modulo {@code period} in ascending order. */
    public DifferenceCover(int period, int[] members) {
        requireValid(period);
        this.period = period;
        this.members = members.clone();
        reciprocal = Long.divideUnsigned(-1L, period) + 1;
        slotOfResidue = new int[period];
        memberForDifference = new int[period];
        Arrays.fill(slotOfResidue, UNSAMPLED);
        Arrays.fill(memberForDifference, UNSAMPLED);
        for (int slot = 0; slot < members.length; slot++) {
            slotOfResidue[members[slot]] = slot;
            for (int other : members) {
                memberForDifference[Math.floorMod(other - members[slot], period)] = members[slot];
            }
        }
        for (int member : memberForDifference) {
            if (member == UNSAMPLED) {
                throw new IllegalArgumentException("not a difference cover modulo " + period);
            }
        }
    }

    /** Returns a small cover for the period. For example, it samples 2 positions of 3, 9 of 64, or 20 of 256. */
    public static DifferenceCover of(int period) {
        requireValid(period);
        return new DifferenceCover(
                period,
                switch (period) {
                    case 3 -> new int[] {1, 2};
                    case 64 -> new int[] {0, 1, 2, 5, 14, 16, 34, 42, 59};
                    default -> wichmannRuler(period);
                });
    }

    public static void requireValid(int period) {
        if (period < MIN_PERIOD || period > MAX_PERIOD) {
            throw new IllegalArgumentException("the period must be from " + MIN_PERIOD + " to " + MAX_PERIOD);
        }
    }

    /**
     * Builds a cover from a Wichmann ruler that measures every distance up to half the period. Larger distances follow
     * by wrapping around.
     */
    private static int[] wichmannRuler(int period) {
        for (int marks = 3; ; marks++) {
            for (int r = 0; 4 * r + 3 <= marks; r++) {
                int s = marks - 4 * r - 3;
                int[] steps = {1, r + 1, 2 * r + 1, 4 * r + 3, 2 * r + 2, 1};
                int[] repeats = {r, 1, r, s, r + 1, r};
                BitSet residues = new BitSet();
                residues.set(0);
                int length = 0;
                for (int kind = 0; kind < steps.length; kind++) {
                    for (int i = 0; i < repeats[kind]; i++) {
                        length += steps[kind];
                        residues.set(length % period);
                    }
                }
                if (length >= period / 2) {
                    return residues.stream().toArray();
                }
            }
        }
    }

    public int period() {
        return period;
    }

    /** The number of sampled positions in a period. */
    public int size() {
        return members.length;
    }

    public int member(int slot) {
        return members[slot];
    }

    public int residue(long position) {
        return (int) (position - Math.unsignedMultiplyHigh(position, reciprocal) * period);
    }

    public boolean contains(long position) {
        return slotOfResidue[residue(position)] != UNSAMPLED;
    }

    /**
     * Returns an offset, less than the period, such that {@code first + offset} and {@code second + offset} are both
     * sampled.
     */
    public int shift(long first, long second) {
        int residue = residue(first);
        return wrap(memberForDifference[wrap(residue(second) - residue)] - residue);
    }

    private int wrap(int difference) {
        return difference + (period & (difference >> 31));
    }

    /** Returns the index of a sampled position within the sample: the number of sampled positions before it. */
    public long sampleIndex(long position) {
        long cycle = Math.unsignedMultiplyHigh(position, reciprocal);
        return cycle * members.length + slotOfResidue[(int) (position - cycle * period)];
    }

    /** Returns the number of sampled positions before {@code position}, which need not itself be sampled. */
    public long sampledBefore(long position) {
        int slot = Arrays.binarySearch(members, residue(position));
        return position / period * members.length + (slot < 0 ? ~slot : slot);
    }

    /** Returns the size of an array indexed by {@link #sampleIndex}, with the text rounded up to whole periods. */
    public long sampleSlots(long textLength) {
        return Math.ceilDiv(textLength, period) * members.length;
    }
}
