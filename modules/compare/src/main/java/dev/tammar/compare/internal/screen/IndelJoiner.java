package dev.tammar.compare.internal.screen;

import dev.tammar.align.internal.cigar.CigarList;
import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.compare.internal.homology.HomologySearch;
import dev.tammar.core.internal.batch.Cigar;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Joins two alignments of one gene that follow each other across an indel too long for an extension to cross. */
final class IndelJoiner {
    private IndelJoiner() {}

    /** Returns the join of each two alignments that are neighbours in the genome. All must be of one gene and strand. */
    static List<PairwiseAlignment> joinsOf(List<PairwiseAlignment> alignments, long geneLength) {
        List<PairwiseAlignment> sorted =
                alignments.stream().sorted(PairwiseAlignment.along(Side.QUERY)).toList();
        List<PairwiseAlignment> joins = new ArrayList<>();
        for (int left = 0; left < sorted.size(); left++) {
            for (int right = left + 1;
                    right < sorted.size() && -sorted.get(left).overlap(Side.QUERY, sorted.get(right)) < geneLength;
                    right++) {
                boolean reverse = sorted.get(left).isReverse();
                join(sorted.get(reverse ? right : left), sorted.get(reverse ? left : right))
                        .ifPresent(joins::add);
            }
        }
        return joins;
    }

    /**
     * Joins two alignments across an indel. Where they overlap in the gene or the genome, as in a tandem repeat, the
     * second is trimmed.
     */
    private static Optional<PairwiseAlignment> join(PairwiseAlignment first, PairwiseAlignment whole) {
        boolean reverse = first.isReverse();
        return Optional.ofNullable(whole.slice(Side.REFERENCE, first.end(Side.REFERENCE), Long.MAX_VALUE))
                .map(rest -> reverse
                        ? rest.slice(Side.QUERY, 0, first.start(Side.QUERY))
                        : rest.slice(Side.QUERY, first.end(Side.QUERY), Long.MAX_VALUE))
                .filter(second -> second.score() >= HomologySearch.MIN_SCORE)
                .map(second -> {
                    CigarList edits = first.edits(false);
                    edits.add(Cigar.DELETION, (int) -first.overlap(Side.REFERENCE, second));
                    edits.add(Cigar.INSERTION, (int) -first.overlap(Side.QUERY, second));
                    edits.addReversed(second.edits(true));
                    return new PairwiseAlignment(
                            first.start(Side.REFERENCE),
                            (reverse ? second : first).start(Side.QUERY),
                            reverse,
                            edits.copy(0, edits.size()),
                            first.scoring());
                });
    }
}
