package dev.tammar.mapper.internal.deplete;

import dev.tammar.align.internal.strand.DoubleStrand;
import dev.tammar.core.internal.text.Bases;

/**
 * Rejects the chance hits of a seed cheaply, by comparing up to 32 bases on each side of it.
 *
 * <p>Idea: near a true hit, runs of 5 bases match on the hit's diagonal or, past an indel, on a nearby one. Runs that
 * are short tandem repeats in the read are not counted, as they match any repeat of the same unit.
 */
final class Flanks {
    private static final int RUN = 5;

    /** Runs may also match on this many diagonals to each side of the hit's diagonal. */
    private static final int DIAGONALS = 3;

    private static final int LONGEST_UNIT = 4;

    /**
     * A hit passes if one flank position in this many starts a matching run. By chance one in 150 does, and in a true
     * hit with 20% errors one in 3.
     */
    private static final int PLACES_PER_RUN = 6;

    private final DoubleStrand letters;
    private final DoubleStrand host;

    // The read's packed bases outward from the seed on each side, and masks of the positions that may start a run.
    private long left;
    private long right;
    private long leftPlaces;
    private long rightPlaces;
    private int seedLength;

    Flanks(DoubleStrand letters, DoubleStrand host) {
        this.letters = letters;
        this.host = host;
    }

    /**
     * Loads the flanks of the seed that starts at {@code seed}, in a read that lies from {@code start} to {@code end}.
     */
    void set(long start, long end, long seed, int length) {
        seedLength = length;
        left = letters.window(letters.mirror(seed));
        right = letters.window(seed + length);
        leftPlaces = places(left, seed - start);
        rightPlaces = places(right, end - seed - length);
    }

    /** Whether the host's bases around a hit resemble the flanks given to {@link #set}. */
    boolean resemble(long hit) {
        int runs = Long.bitCount(leftPlaces & runs(left, host.window(host.mirror(hit))))
                + Long.bitCount(rightPlaces & runs(right, host.window(hit + seedLength)));
        return PLACES_PER_RUN * runs >= Long.bitCount(leftPlaces) + Long.bitCount(rightPlaces);
    }

    private static long places(long word, long flankBases) {
        long own = word & Bases.firstBases(flankBases);
        long places = Bases.firstBases(Math.min(flankBases, Bases.PER_WORD - DIAGONALS) - RUN + 1) & Bases.LOW_BITS;
        for (int unit = 1; unit <= LONGEST_UNIT; unit++) {
            places &= ~runsOnDiagonal(own, own << (2 * unit));
        }
        return places;
    }

    /** Returns a mask with the low bit of each base of {@code read} that starts a run matching {@code text}. */
    private static long runs(long read, long text) {
        long runs = runsOnDiagonal(read, text);
        for (int shift = 2; shift <= 2 * DIAGONALS; shift += 2) {
            runs |= runsOnDiagonal(read, text << shift) | runsOnDiagonal(read, text >>> shift);
        }
        return runs;
    }

    private static long runsOnDiagonal(long read, long text) {
        long differing = Bases.mismatches(read, text);
        long inTwo = differing | (differing << 2);
        return ~(inTwo | (inTwo << 4) | (differing << 8));
    }
}
