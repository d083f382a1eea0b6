package dev.tammar.align.internal.strand;

import dev.tammar.core.internal.text.Bases;

/** Tells homopolymers, microsatellites and telomeres from other sequence. Every genome has them, so they place no read. */
public final class SimpleRepeats {
    /** Microsatellites have units of up to so many bases. */
    private static final int LONGEST_UNIT = 6;

    /** The bases of a word that have a unit and two more bases after them in that word. */
    public static final int STEP = Bases.PER_WORD - LONGEST_UNIT - 2;

    private SimpleRepeats() {}

    /**
     * Of a word's first {@code count} bases, at most {@link #STEP}: those that do not start three which recur a unit
     * later. Nine in ten random bases are such.
     */
    public static int informativeBases(long window, int count) {
        long informative = Bases.firstBases(count);
        for (int unit = 1; unit <= LONGEST_UNIT; unit++) {
            long differing = Bases.mismatches(window, window << (2 * unit));
            informative &= differing | (differing << 2) | (differing << 4);
        }
        return Long.bitCount(informative);
    }

    /** Whether a seed, the first bases of a word, is mostly a simple repeat. */
    public static boolean isSimple(long window, int length) {
        int count = Math.min(STEP, length - LONGEST_UNIT);
        return 4 * informativeBases(window, count) <= count;
    }

    /** How many bases of a range lie outside simple repeats, counted in steps, and only up to {@code enough}. */
    public static long basesOutside(DoubleStrand sequence, long from, long to, long enough) {
        long outside = 0;
        for (long at = from; at < to && outside < enough; at += STEP) {
            int count = (int) Math.min(STEP, to - at);
            outside += 2 * informativeBases(sequence.window(at), count) > count ? count : 0;
        }
        return outside;
    }
}
