package dev.tammar.align.internal.strand;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;

/** A range of the query beside one of the reference, both half-open and in the positions of a {@link DoubleStrand}. */
public record Box(long offset, long queryEnd, long position, long referenceEnd) {
    /** From the end of one alignment to the start of another. A side is negative where they overlap. */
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

    /** The change of diagonal from corner to corner: the length of a deletion, or minus that of an insertion. */
    public long shift() {
        return referenceBases() - queryBases();
    }

    /** The same letters on the other strand of both, so that the box's end is its start. */
    public Box mirrored(DoubleStrand query, DoubleStrand reference) {
        return new Box(
                query.mirror(queryEnd),
                query.mirror(offset),
                reference.mirror(referenceEnd),
                reference.mirror(position));
    }

    /** The same query beside the other strand of the reference. */
    public Box inverted(DoubleStrand reference) {
        return new Box(offset, queryEnd, reference.mirror(referenceEnd), reference.mirror(position));
    }
}
