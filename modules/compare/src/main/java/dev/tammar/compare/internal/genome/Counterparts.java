package dev.tammar.compare.internal.genome;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Tells the true counterpart of a stretch of the reference from a distant relative of it, such as a foreign contig's
 * rRNA. A draft that has collapsed a repeat leaves copies of it bare, and the relative would fill those with false SNPs.
 */
final class Counterparts {
    /** An alignment is distant if it has so many times the differences of a usual one, and so many more for each column. */
    private static final double TIMES = 3;

    private static final double MORE = 0.02;

    private final double mostDivergence;

    /** A usual alignment is the one in the middle, by length. */
    Counterparts(List<PairwiseAlignment> alignments) {
        List<PairwiseAlignment> sorted = new ArrayList<>(alignments);
        sorted.sort(Comparator.comparingDouble(Counterparts::divergence));
        long half = sorted.stream().mapToLong(PairwiseAlignment::matches).sum() / 2;
        double usual = 0;
        for (int i = 0; half > 0; half -= sorted.get(i++).matches()) {
            usual = divergence(sorted.get(i));
        }
        mostDivergence = TIMES * usual + MORE;
    }

    private static double divergence(PairwiseAlignment alignment) {
        return (double) alignment.events() / (double) (alignment.events() + alignment.matches());
    }

    /** What the alignments that are not distant cover of the reference. */
    Ranges coveredClosely(List<PairwiseAlignment> alignments) {
        return Ranges.of(
                Side.REFERENCE,
                alignments.stream()
                        .filter(alignment -> divergence(alignment) <= mostDivergence)
                        .toList());
    }

    /** The candidates in the query's order, without what the distant ones have of the reference that another fits closely. */
    List<PairwiseAlignment> among(List<PairwiseAlignment> candidates, List<PairwiseAlignment> all) {
        Ranges close = coveredClosely(all);
        List<PairwiseAlignment> kept = new ArrayList<>();
        for (PairwiseAlignment alignment : candidates) {
            if (divergence(alignment) <= mostDivergence) {
                kept.add(alignment);
                continue;
            }
            for (PairwiseAlignment piece : close.piecesOutside(Side.REFERENCE, alignment)) {
                if (piece.score() > 0) {
                    kept.add(piece);
                }
            }
        }
        kept.sort(PairwiseAlignment.along(Side.QUERY));
        return kept;
    }
}
