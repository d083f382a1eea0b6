package dev.tammar.align.internal.rivals;

import java.util.List;

/**
 * Another copy, in the reference, of the locus to which a long read is aligned.
 *
 * @param pivot a position of the locus that both the read and the copy match; the comparison starts there
 * @param shift the copy's position minus the locus's, at the pivot
 * @param before the differences between the two before the pivot, nearest first
 * @param after the differences after the pivot, nearest first
 * @param estimate roughly the read's score on the copy minus its score on the locus
 */
record Copy(long pivot, long shift, List<Difference> before, List<Difference> after, int estimate) {
    /**
     * A range of the locus in which the copy differs. For an indel it spans every position at which the gap could be
     * placed.
     *
     * @param shiftBeyond the copy's position minus the locus's, on the far side of the difference, seen from where the
     *     comparison started
     * @param estimate this difference's part of the copy's estimate
     * @param isLast whether the comparison stopped here
     */
    record Difference(long start, long end, long shiftBeyond, int estimate, boolean isLast) {}

    boolean isIdentical() {
        return before.isEmpty() && after.isEmpty();
    }

    /** Returns the copy's position minus the locus's, at a position of the locus that is outside the differences. */
    long shiftAt(long position) {
        long found = shift;
        for (Difference difference : position < pivot ? before : after) {
            if (position < pivot ? position >= difference.start() : position < difference.end()) {
                break;
            }
            found = difference.shiftBeyond();
        }
        return found;
    }
}
