package dev.tammar.align.internal.cigar;

import dev.tammar.core.internal.batch.Cigar;

/**
 * Iterates over the CIGAR elements of an alignment, left to right on the reference. Call {@link #next} before reading
 * the first.
 */
public final class EditCursor {
    private final int[] edits;
    private final boolean reverse;
    private int index = -1;
    private int element;
    private long reference;

    /** The current query position, negated on the reverse strand so that it always increases. */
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

    /** Returns the current element's {@link Cigar} operation. */
    public int operation() {
        return Cigar.operation(element);
    }

    public int length() {
        return Cigar.length(element);
    }

    /**
     * Returns the current element's lowest position on the forward strand of {@code side}. If it consumes none of that
     * sequence, it lies just before this position.
     */
    public long start(Side side) {
        if (side == Side.REFERENCE) {
            return reference;
        }
        return reverse ? -alongQuery - Cigar.queryBases(element) : alongQuery;
    }

    public long end(Side side) {
        return start(side) + (side == Side.REFERENCE ? Cigar.referenceBases(element) : Cigar.queryBases(element));
    }

    /**
     * Returns the forward-strand query position that is aligned to {@code referencePosition}, in the current match or
     * mismatch element.
     */
    public long queryAt(long referencePosition) {
        long along = alongQuery + referencePosition - reference;
        return reverse ? -along - 1 : along;
    }

    /**
     * Returns the current diagonal. Two alignments on one strand pair the same bases wherever they overlap on the same
     * diagonal.
     */
    long diagonal() {
        return reference - alongQuery;
    }
}
