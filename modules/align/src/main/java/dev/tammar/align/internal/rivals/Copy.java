package dev.tammar.align.internal.rivals;

import java.util.List;

/**
 * Another place in the reference that is nearly the same as a read's locus.
 *
 * @param pivot a position of the locus where the read matches it, and the copy does too
 * @param shift from there to the copy
 * @param before where the two differ before the pivot, the nearest first
 * @param after likewise after it
 * @param estimate roughly how much more the read scores on the copy
 */
record Copy(long pivot, long shift, List<Difference> before, List<Difference> after, int estimate) {
    /**
     * A range of the locus in which the copy differs. That of an indel spans every place where the gap could lie.
     *
     * @param shiftBeyond from the locus to the copy, on the side away from the pivot
     * @param isLast whether the two were not compared beyond it
     */
    record Difference(long start, long end, long shiftBeyond, int estimate, boolean isLast) {}

    boolean isIdentical() {
        return before.isEmpty() && after.isEmpty();
    }

    /** From the locus to the copy, at a position outside the differences. */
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
