package dev.tammar.mapper.internal.seed;

import dev.tammar.align.internal.cigar.LocalAlignment;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedQuery;

/** How much a stretch of a read says about its place. Simple repeats are in every genome, and say little. */
public final class Complexity {
    /** Microsatellites have units of up to so many bases. */
    private static final int LONGEST_UNIT = 6;

    /** The bases of a word that have a unit and two more bases after them in that word. */
    private static final int STEP = Bases.PER_WORD - LONGEST_UNIT - 2;

    private Complexity() {}

    /** An alignment's score, less the share of it that simple repeats earn. */
    public static int informativeScore(Read read, LocalAlignment alignment) {
        int informative = informativeBases(read.strand(alignment.strand).bases, alignment.readStart, alignment.readEnd);
        return (int) ((long) alignment.score * informative / alignment.alignedBases());
    }

    /** Whether a third or more of a stretch is simple repeat. */
    public static boolean isSimple(PackedQuery bases, int from, int to) {
        return 3 * informativeBases(bases, from, to) <= 2 * (to - from);
    }

    /** The bases that do not start three which recur a unit later. Nine in ten random bases are such. */
    static int informativeBases(PackedQuery bases, int from, int to) {
        int count = 0;
        for (int offset = from; offset < to; offset += STEP) {
            long window = bases.window(offset);
            long informative = Bases.firstBases(Math.min(STEP, to - offset));
            for (int unit = 1; unit <= LONGEST_UNIT; unit++) {
                long differing = Bases.mismatches(window, window << (2 * unit));
                informative &= differing | (differing << 2) | (differing << 4);
            }
            count += Long.bitCount(informative);
        }
        return count;
    }
}
