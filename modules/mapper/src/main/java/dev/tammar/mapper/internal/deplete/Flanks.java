package dev.tammar.mapper.internal.deplete;

import dev.tammar.align.internal.strand.DoubleStrand;
import dev.tammar.core.internal.text.Bases;

/**
 * Passes over the chance hits of a seed in a few words, by the bases on both sides of it.
 *
 * <p>Idea: near a true hit, runs of 5 bases match on the hit's diagonal or, past an indel, on one nearby. Runs that the
 * read repeats a few bases on are not counted, as they match any repeat of that unit.
 */
final class Flanks {
    private static final int RUN = 5;

    /** On each side of the hit's own. */
    private static final int DIAGONALS = 3;

    private static final int LONGEST_UNIT = 4;

    /** One in this many places must start a run that matches. One in 150 does by chance, and one in 3 at 20% errors. */
    private static final int PLACES_PER_RUN = 6;

    private final DoubleStrand letters;
    private final DoubleStrand host;

    // The read's words outward from the seed, and the low bit of each of their places that counts.
    private long left;
    private long right;
    private long leftPlaces;
    private long rightPlaces;
    private int seedLength;

    Flanks(DoubleStrand letters, DoubleStrand host) {
        this.letters = letters;
        this.host = host;
    }

    /** Takes those of a seed, in a read that lies from {@code start} to {@code end}. */
    void set(long start, long end, long seed, int length) {
        seedLength = length;
        left = letters.window(letters.mirror(seed));
        right = letters.window(seed + length);
        leftPlaces = places(left, seed - start);
        rightPlaces = places(right, end - seed - length);
    }

    /** Whether the host has such flanks around a hit of the seed. */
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

    /** The low bit of each base of the read's word that starts a run. */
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
