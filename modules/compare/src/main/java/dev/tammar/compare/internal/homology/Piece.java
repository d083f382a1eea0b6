package dev.tammar.compare.internal.homology;

import dev.tammar.compare.internal.genome.Ranges.Range;

/**
 * A part of an alignment: its ranges on the forward strands of the target and the genome, and its counts, without the
 * CIGAR.
 */
public record Piece(Range target, Range genome, boolean reverse, long matches, long columns) {
    /** Returns the fraction of columns that match, as BLAST computes identity. */
    public double identity() {
        return (double) matches / columns;
    }
}
