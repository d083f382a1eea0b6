package dev.tammar.compare.internal.homology;

import dev.tammar.compare.internal.genome.Ranges.Range;

/** A part of an alignment, without its edits. Both ranges are on the forward strand. */
public record Piece(Range target, Range genome, boolean reverse, long matches, long columns) {
    /** The share of its columns that match, as BLAST counts it. */
    public double identity() {
        return (double) matches / columns;
    }
}
