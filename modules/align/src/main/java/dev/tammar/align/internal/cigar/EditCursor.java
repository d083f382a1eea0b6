package dev.tammar.align.internal.cigar;

import dev.tammar.core.internal.batch.Cigar;

/** Walks the edits of an alignment, from the reference's left to its right. It starts before the first. */
public final class EditCursor {
    private final int[] edits;
    private final boolean reverse;
    private int index = -1;
    private int element;
    private long reference;

    /** The query's position, negated on the reverse strand so that it always rises. */
    private long alongQuery;

    EditCursor(int[] edits, boolean reverse, long reference, long alongQuery) {
        this.edits = edits;
        this.reverse = reverse;
        this.reference = reference;
        this.alongQuery = alongQuery;
    }

    public boolean next() {
        reference += Cigar.referenceBases(element);
        alongQuery += Cigar.queryBases(element);
        element = ++index < edits.length ? edits[index] : 0;
        return element != 0;
    }

    public int element() {
        return element;
    }

    /** One of those of {@link Cigar}. */
    public int operation() {
        return Cigar.operation(element);
    }

    public int length() {
        return Cigar.length(element);
    }

    /** The edit's lowest position on a side's forward strand. A gap in that side lies before this position. */
    public long start(Side side) {
        if (side == Side.REFERENCE) {
            return reference;
        }
        return reverse ? -alongQuery - Cigar.queryBases(element) : alongQuery;
    }

    public long end(Side side) {
        return start(side) + (side == Side.REFERENCE ? Cigar.referenceBases(element) : Cigar.queryBases(element));
    }

    /** On the forward strand, the query's position that faces this one of the reference, in a match or a mismatch. */
    public long queryAt(long referencePosition) {
        long along = alongQuery + referencePosition - reference;
        return reverse ? -along - 1 : along;
    }

    /** Two alignments on one strand pair the same bases wherever they overlap on the same diagonal. */
    long diagonal() {
        return reference - alongQuery;
    }
}
