package dev.tammar.compare.internal.homology;

import dev.tammar.core.internal.text.Bases;

/**
 * A pattern of bases that must match, centred in a window of 32 bases. It reads the same from either end, so one lookup
 * serves both strands.
 *
 * <p>Source: Ma, Tromp and Li, "PatternHunter", Bioinformatics 18(3), 2002. Hits of a spaced seed at neighbouring
 * positions are nearly independent, so it misses fewer alignments than a contiguous seed of the same weight.
 */
public enum SpacedSeed {
    /** Fourteen matching bases in a span of 20, for large targets. It has a sixteenth of the usual seed's chance hits. */
    SPECIFIC("11101101011010110111"),
    /** The default seed, in which 12 of 18 bases must match. */
    USUAL("111010110011010111"),
    /** A seed in which 10 of 14 bases must match, for targets so short that the default seed might miss them. */
    SENSITIVE("11011011011011");

    private static final int ENOUGH_HITS = 12;

    /** Seeds are at most this many bases apart, so that even a piece of 50 bases at a contig's end has several. */
    private static final int LONGEST_STEP = 6;

    private final int span;
    private final long mask;

    SpacedSeed(String pattern) {
        span = pattern.length();
        mask = Long.parseLong(pattern.replace('1', '3'), 4) << (Bases.PER_WORD - span);
    }

    /** Returns the seed's length from its first base to its last, including the positions that need not match. */
    int span() {
        return span;
    }

    /** Returns the number of bases on each side of the seed in its 32-base window. */
    int flank() {
        return (Bases.PER_WORD - span) / 2;
    }

    /** Returns a mask over the 32-base window, with both bits set for each base that must match. */
    long mask() {
        return mask;
    }

    /**
     * Returns the distance in bases between a target's seeds at which an alignment of this length and identity still
     * has a dozen hits on average.
     */
    public int stepFor(double length, double identity) {
        double hits = (length - span) * StrictMath.pow(identity, Long.bitCount(mask) / 2.0);
        return Math.clamp(Math.round(hits / ENOUGH_HITS), 1, LONGEST_STEP);
    }
}
