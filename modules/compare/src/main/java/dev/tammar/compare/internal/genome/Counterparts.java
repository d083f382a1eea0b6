package dev.tammar.compare.internal.genome;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Keeps paralogs and contaminants, such as a foreign contig's rRNA, out of the one-to-one alignments. A draft with a
 * collapsed repeat leaves some reference copies without an alignment, and a distant homolog would fill them with false
 * SNPs.
 */
final class Counterparts {
    /**
     * An alignment is too divergent to be the true ortholog if its divergence exceeds {@code TIMES} the genomes'
     * typical divergence plus {@code MORE}.
     */
    private static final double TIMES = 3;

    private static final double MORE = 0.02;

    private final double mostDivergence;

    /** Takes the typical divergence as the median over {@code alignments}, weighted by their numbers of matches. */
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

    /** Returns the reference ranges that are covered by alignments with no more than the allowed divergence. */
    Ranges coveredClosely(List<PairwiseAlignment> alignments) {
        return Ranges.of(
                Side.REFERENCE,
                alignments.stream()
                        .filter(alignment -> divergence(alignment) <= mostDivergence)
                        .toList());
    }

    /**
     * Returns {@code candidates} in query order. Those with too much divergence are trimmed wherever a less divergent
     * alignment in {@code all} covers the same reference bases.
     */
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
