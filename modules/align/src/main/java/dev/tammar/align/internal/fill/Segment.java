package dev.tammar.align.internal.fill;

import dev.tammar.align.internal.cigar.PairwiseAlignment;

/**
 * A segment: the alignment obtained by extending one anchor in both directions until the score drops off.
 *
 * @param pivot the query offset of that anchor's middle, which is the segment's most reliable base
 */
public record Segment(PairwiseAlignment alignment, long pivot) {}
