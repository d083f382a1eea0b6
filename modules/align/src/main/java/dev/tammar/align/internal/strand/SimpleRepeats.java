package dev.tammar.align.internal.strand;

import dev.tammar.core.internal.text.Bases;

/**
 * Detects simple repeats: homopolymers, microsatellites and telomeres. Every genome has them, so they cannot place a
 * read.
 */
public final class SimpleRepeats {
    /** The longest repeat unit that is detected, in bases. */
    private static final int LONGEST_UNIT = 6;

    /**
     * The number of bases judged from one 32-base word. Each needs a whole unit and two more bases after it in the
     * word.
     */
    public static final int STEP = Bases.PER_WORD - LONGEST_UNIT - 2;

    private SimpleRepeats() {}

    /**
     * Counts the non-repetitive bases among the first {@code count} (at most {@link #STEP}) of {@code window}. A base
     * is repetitive if the triplet that it starts recurs 1 to 6 bases later. About 90% of random bases are
     * non-repetitive.
     */
    public static int informativeBases(long window, int count) {
        long informative = Bases.firstBases(count);
        for (int unit = 1; unit <= LONGEST_UNIT; unit++) {
            long differing = Bases.mismatches(window, window << (2 * unit));
            informative &= differing | (differing << 2) | (differing << 4);
        }
        return Long.bitCount(informative);
    }

    /** Returns whether a seed, the first {@code length} bases of {@code window}, is mostly a simple repeat. */
    public static boolean isSimple(long window, int length) {
        int count = Math.min(STEP, length - LONGEST_UNIT);
        return 4 * informativeBases(window, count) <= count;
    }

    /**
     * Counts the bases in {@code [from, to)} that are outside simple repeats, in blocks of {@link #STEP}. It stops on
     * reaching {@code enough}.
     */
    public static long basesOutside(DoubleStrand sequence, long from, long to, long enough) {
        long outside = 0;
        for (long at = from; at < to && outside < enough; at += STEP) {
            int count = (int) Math.min(STEP, to - at);
            outside += 2 * informativeBases(sequence.window(at), count) > count ? count : 0;
        }
        return outside;
    }
}
