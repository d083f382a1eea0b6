package dev.tammar.index.internal.lce;

import java.util.Arrays;
import java.util.BitSet;

/**
 * A periodic sample of positions into which any two positions fall after the same shift, of less than a period.
 *
 * <p>Source: Kärkkäinen, Sanders and Burkhardt, "Linear work suffix array construction", J. ACM 53(6), 2006.
 */
public final class DifferenceCover {
    public static final int MIN_PERIOD = 3;
    public static final int MAX_PERIOD = 4096;

    private static final int UNSAMPLED = -1;

    private final int period;
    private final int[] members;

    /** 2^64 / period, rounded up: the high half of a product with it divides any position exactly. */
    private final long reciprocal;

    private final int[] slotOfResidue;

    /** For each difference, a member that has another so far after it. */
    private final int[] memberForDifference;

    /** Takes the sampled residues in ascending order. */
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

    /** A small cover: 2 of 3 positions, 9 of 64, 20 of 256. */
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

    /** A ruler that measures every distance up to half the period covers the rest by wrapping around. */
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

    /** A shift below the period that takes both positions into the sample. */
    public int shift(long first, long second) {
        int residue = residue(first);
        return wrap(memberForDifference[wrap(residue(second) - residue)] - residue);
    }

    private int wrap(int difference) {
        return difference + (period & (difference >> 31));
    }

    /** The number of sampled positions before this sampled one. */
    public long sampleIndex(long position) {
        long cycle = Math.unsignedMultiplyHigh(position, reciprocal);
        return cycle * members.length + slotOfResidue[(int) (position - cycle * period)];
    }

    /** The number of sampled positions before any position. */
    public long sampledBefore(long position) {
        int slot = Arrays.binarySearch(members, residue(position));
        return position / period * members.length + (slot < 0 ? ~slot : slot);
    }

    /** The number of sample indexes in the whole periods that cover a text. */
    public long sampleSlots(long textLength) {
        return Math.ceilDiv(textLength, period) * members.length;
    }
}
