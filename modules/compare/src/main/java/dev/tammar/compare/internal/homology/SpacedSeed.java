package dev.tammar.compare.internal.homology;

import dev.tammar.core.internal.text.Bases;

/**
 * A pattern of bases that must match, centred in a window of 32 bases. It reads the same from either end, so one
 * lookup serves both strands.
 *
 * <p>Source: Ma, Tromp and Li, "PatternHunter", Bioinformatics 18(3), 2002. Hits of a spaced seed at neighbouring
 * positions are nearly independent, so it misses fewer alignments than a word of as many bases.
 */
public enum SpacedSeed {
    /** Twelve bases of 18. */
    USUAL("111010110011010111"),
    /** Ten bases of 14, for targets too short to be sure of a hit of the usual seed. */
    SENSITIVE("11011011011011");

    private final int span;
    private final long mask;

    SpacedSeed(String pattern) {
        span = pattern.length();
        mask = Long.parseLong(pattern.replace('1', '3'), 4) << (Bases.PER_WORD - span);
    }

    /** The bases from its first to its last. */
    int span() {
        return span;
    }

    /** The bases of the window on either side of it. */
    int flank() {
        return (Bases.PER_WORD - span) / 2;
    }

    /** Both bits of each base of the window that must match. */
    long mask() {
        return mask;
    }

    /** The hits that an alignment of some length and identity has on average, if its differences fall at random. */
    public double expectedHits(double length, double identity) {
        return (length - span) * Math.pow(identity, Long.bitCount(mask) / 2.0);
    }
}
