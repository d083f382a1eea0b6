package dev.tammar.core.internal.comparison;

/** Where an alignment lies in the two texts, half-open, and the share of its columns that match. */
public record AlignedBlock(
        long referenceStart, long referenceEnd, long queryStart, long queryEnd, boolean reverse, double identity) {
    /** The reference's position that faces the block's first base in the query. */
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
