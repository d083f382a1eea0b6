package dev.tammar.align.internal.strand;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;

/**
 * A rectangle of the alignment matrix: the query range {@code [offset, queryEnd)} and the reference range
 * {@code [position, referenceEnd)}, as {@link DoubleStrand} positions.
 */
public record Box(long offset, long queryEnd, long position, long referenceEnd) {
    /**
     * Returns the box from the end of {@code first} to the start of {@code second}. A side has negative length if they
     * overlap in that sequence.
     */
    public static Box between(PairwiseAlignment first, PairwiseAlignment second) {
        return new Box(
                first.end(Side.QUERY),
                second.start(Side.QUERY),
                first.end(Side.REFERENCE),
                second.start(Side.REFERENCE));
    }

    public long queryBases() {
        return queryEnd - offset;
    }

    public long referenceBases() {
        return referenceEnd - position;
    }

    /**
     * Returns the reference length minus the query length: positive for a net deletion, and negative for a net
     * insertion.
     */
    public long shift() {
        return referenceBases() - queryBases();
    }

    /**
     * Returns the same two ranges on the opposite strands of both sequences, so that the box's end becomes its start.
     */
    public Box mirrored(DoubleStrand query, DoubleStrand reference) {
        return new Box(
                query.mirror(queryEnd),
                query.mirror(offset),
                reference.mirror(referenceEnd),
                reference.mirror(position));
    }

    /** Returns the box with the same query range and the opposite strand of the reference range. */
    public Box inverted(DoubleStrand reference) {
        return new Box(offset, queryEnd, reference.mirror(referenceEnd), reference.mirror(position));
    }
}
