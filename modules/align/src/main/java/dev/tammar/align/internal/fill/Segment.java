package dev.tammar.align.internal.fill;

import dev.tammar.align.internal.cigar.PairwiseAlignment;

/**
 * An anchor, extended both ways until the score drops off.
 *
 * @param pivot the query offset in the middle of that anchor, which is the segment's surest base
 */
public record Segment(PairwiseAlignment alignment, long pivot) {}
