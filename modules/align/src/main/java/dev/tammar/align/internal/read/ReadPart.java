package dev.tammar.align.internal.read;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import java.util.List;

/**
 * One aligned part of a long read, at its best locus and in the read's original coordinates.
 *
 * @param rivalScore the score of the best suboptimal hit found, or 0
 * @param rivals the best few suboptimal alignments, best first; empty unless they were requested
 */
public record ReadPart(PairwiseAlignment alignment, int mapq, int rivalScore, List<PairwiseAlignment> rivals) {}
