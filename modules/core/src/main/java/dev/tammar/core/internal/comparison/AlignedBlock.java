package dev.tammar.core.internal.comparison;

/**
 * The half-open ranges of the reference and the query that one alignment covers, with its strand and its identity (the
 * fraction of columns that match).
 */
public record AlignedBlock(
        long referenceStart, long referenceEnd, long queryStart, long queryEnd, boolean reverse, double identity) {
    /** Returns the reference position that is aligned to the block's first query base. */
    public long facingFirst() {
        return reverse ? referenceEnd - 1 : referenceStart;
    }

    public long facingLast() {
        return reverse ? referenceStart : referenceEnd - 1;
    }

    public long length() {
        return Math.min(referenceEnd - referenceStart, queryEnd - queryStart);
    }
}
