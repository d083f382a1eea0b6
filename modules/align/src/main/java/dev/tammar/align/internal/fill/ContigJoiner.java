package dev.tammar.align.internal.fill;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.align.internal.gapped.LongAligner;
import dev.tammar.align.internal.strand.Box;
import dev.tammar.align.internal.strand.LongWork;
import dev.tammar.align.internal.strand.TextStrands;
import dev.tammar.core.internal.text.PackedText;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;

/** Joins the alignments of a whole contig across long indels, as {@link Joiner} does those of a read. One instance serves one thread. */
public final class ContigJoiner {
    /**
     * The most bases between two alignments that are aligned to each other. It is small, as an assembly has no noisy
     * stretches.
     */
    private static final int LONGEST_PATCH = 10;

    private final TextStrands query;
    private final TextStrands reference;
    private final Joiner joiner;
    private final int maxGap;

    /**
     * Creates a joiner for gaps of up to {@code maxGap} bases.
     *
     * @param isFree tests whether the ranges between two alignments, given on both forward strands, may be treated as
     *     an indel
     */
    public ContigJoiner(PackedText referenceText, PackedText queryText, int maxGap, Predicate<Box> isFree) {
        this.maxGap = maxGap;
        query = new TextStrands(queryText);
        reference = new TextStrands(referenceText);
        ChainingParameters parameters = ChainingParameters.ASSEMBLY.withJoins(maxGap, LONGEST_PATCH);
        var aligner = new LongAligner(query, reference, parameters.scoring(), parameters.dropOffs(), new LongWork());
        joiner = new Joiner(reference, parameters, aligner, box -> isFree.test(onForwardStrands(box)));
    }

    /**
     * Joins the alignments of one contig, which must not overlap on it. Both the input and the result are in query
     * order.
     */
    public List<PairwiseAlignment> join(List<PairwiseAlignment> alignments) {
        if (alignments.size() == 1 && maxGap >= ChainingParameters.ASSEMBLY.maxGap()) {
            return alignments;
        }

        // Work on the strand of the contig's best alignment, so that reverse-complementing the contig changes nothing.
        boolean isTurned =
                Collections.min(alignments, PairwiseAlignment.BEST_FIRST).isReverse();
        List<PairwiseAlignment> pieces = isTurned ? turned(alignments) : alignments;
        List<PairwiseAlignment> joined = joiner
                .join(pieces.stream().map(reference::alongQuery).toList())
                .stream()
                .map(alignment -> reference.alongForwardStrand(alignment, query))
                .toList();
        return isTurned ? turned(joined) : joined;
    }

    private List<PairwiseAlignment> turned(List<PairwiseAlignment> alignments) {
        return alignments.reversed().stream()
                .map(each -> each.at(each.start(Side.REFERENCE), query.mirror(each.end(Side.QUERY)), !each.isReverse()))
                .toList();
    }

    private Box onForwardStrands(Box box) {
        Box alongQuery = query.isReverse(box.offset()) ? box.mirrored(query, reference) : box;
        return reference.isReverse(alongQuery.position()) ? alongQuery.inverted(reference) : alongQuery;
    }
}
