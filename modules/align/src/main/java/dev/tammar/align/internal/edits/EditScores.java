package dev.tammar.align.internal.edits;

import dev.tammar.core.internal.batch.Cigar;

/**
 * What the parts of a long alignment earn and cost. A gap pays for opening and for each of its bases.
 *
 * @param longGap the most that one gap costs, as a long indel is one event however long it is
 */
public record EditScores(int match, int mismatch, int gapOpen, int gapExtend, int longGap) {
    /** Of one of the {@link Edits}. */
    public int of(int element) {
        int length = Cigar.length(element);
        if (Edits.isGap(element)) {
            return -Math.min(gapOpen + gapExtend * length, longGap);
        }
        return Cigar.operation(element) == Edits.MATCH ? match * length : -mismatch * length;
    }
}
