package dev.tammar.align.internal.read;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import java.util.List;

/**
 * A stretch of a long read at its best place, as users see it.
 *
 * @param rivalScore the score at the best other place that was seen, or 0
 * @param rivals the alignments at the best few other places, best first, if they were asked for
 */
public record ReadPart(PairwiseAlignment alignment, int mapq, int rivalScore, List<PairwiseAlignment> rivals) {}
