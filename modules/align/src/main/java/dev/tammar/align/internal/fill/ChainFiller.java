package dev.tammar.align.internal.fill;

import dev.tammar.align.internal.chain.Anchor;
import dev.tammar.align.internal.chain.Chain;
import dev.tammar.align.internal.chain.LongQuery;
import dev.tammar.align.internal.cigar.CigarList;
import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;
import java.util.ArrayList;
import java.util.List;

/**
 * Aligns a chain base by base: between its anchors, and outward from its ends.
 *
 * <p>Idea: wavefronts nearly always lead from one anchor to the next. Where they drop off, they are sent back from the
 * next one too. If the two then meet in either sequence, what is left of the other is one long indel. Else the alignment
 * breaks there.
 */
final class ChainFiller {
    /** So many letters of both sequences may be left beside a long indel, and are aligned without a gap. */
    private static final int MAX_LEFT_OVER = 16;

    private final Contigs contigs;
    private final LongQuery query;
    private final int band;
    private final StretchAligner stretches;
    private final AlignmentPath path;
    private final CigarList leftward = new CigarList();
    private long contigEnd;

    ChainFiller(PackedText reference, LongQuery query, ChainingParameters parameters) {
        this.contigs = reference.contigs();
        this.query = query;
        band = parameters.costs().band();
        stretches = new StretchAligner(reference, query, parameters);
        path = new AlignmentPath(reference, query, parameters);
    }

    /** There are none if the chain came about by chance, and several if it breaks. */
    List<PairwiseAlignment> align(Chain chain) {
        List<PairwiseAlignment> alignments = new ArrayList<>();
        for (List<Anchor> left = Detours.without(chain.anchors()); !left.isEmpty(); ) {
            left = follow(left, alignments);
        }
        return alignments;
    }

    /** Returns the anchors that lie past the end in the query only, as those do that follow the origin of a small circle. */
    private List<Anchor> follow(List<Anchor> anchors, List<PairwiseAlignment> alignments) {
        begin(anchors.getFirst());
        for (Anchor anchor : anchors) {
            if (anchor.position() > contigEnd) {
                end(alignments);
                begin(anchor);
            }
            goThrough(anchor, alignments);
        }
        int reached = end(alignments);
        return anchors.stream()
                .skip(1)
                .dropWhile(anchor -> anchor.start() + anchor.length() / 2 < reached)
                .toList();
    }

    private void begin(Anchor anchor) {
        int contig = contigs.contigAt(anchor.position());
        contigEnd = contigs.end(contig);
        extendLeft(anchor, 0, anchor.start(), room(anchor.position() - contigs.start(contig)));
        beginWithLeftward(anchor, 0);
    }

    /** Returns how far into the query the path came. */
    private int end(List<PairwiseAlignment> alignments) {
        extendRight(query.length() - path.offset(), room(contigEnd - path.position()), false);
        int reached = path.offset();
        path.finish(alignments);
        return reached;
    }

    private static int room(long bases) {
        return (int) Math.min(bases, Integer.MAX_VALUE / 2);
    }

    /** Leaves out what the path has passed of the anchor already, in either sequence. */
    private void goThrough(Anchor anchor, List<PairwiseAlignment> alignments) {
        long passed = Math.max(0, Math.max(path.offset() - anchor.start(), path.position() - anchor.position()));
        if (passed >= anchor.length()) {
            return;
        }
        int skipped = (int) passed;
        int offset = anchor.start() + skipped;
        long position = anchor.position() + skipped;
        if (offset - path.offset() == 1 && position - path.position() == 1) {
            path.addGapless(1);
        } else if (offset > path.offset() && position > path.position()) {
            extendRight(offset - path.offset(), room(position - path.position()), true);
        }
        if (offset > path.offset() || position > path.position()) {
            bridge(anchor, skipped, alignments);
        }
        path.add(Cigar.EQUAL, anchor.length() - skipped);
    }

    private void bridge(Anchor anchor, int skipped, List<PairwiseAlignment> alignments) {
        int queryLeft = anchor.start() + skipped - path.offset();
        int referenceLeft = room(anchor.position() + skipped - path.position());
        extendLeft(anchor, skipped, queryLeft, referenceLeft);
        queryLeft -= stretches.queryBases();
        referenceLeft -= stretches.referenceBases();
        int indel = Math.abs(queryLeft - referenceLeft);
        if (Math.min(queryLeft, referenceLeft) > MAX_LEFT_OVER || indel > band) {
            path.finish(alignments);
            beginWithLeftward(anchor, skipped);
        } else {
            path.addGapless(Math.min(queryLeft, referenceLeft));
            path.add(queryLeft > referenceLeft ? Cigar.INSERTION : Cigar.DELETION, indel);
            addLeftward();
        }
    }

    private void extendRight(int queryRoom, int referenceRoom, boolean join) {
        stretches.align(
                new StretchAligner.Stretch(
                        path.isReverse(), path.offset(), path.position(), false, queryRoom, referenceRoom),
                join,
                path.edits);
        path.advance(stretches.queryBases(), stretches.referenceBases());
    }

    private void extendLeft(Anchor anchor, int skipped, int queryRoom, int referenceRoom) {
        leftward.clear();
        stretches.align(
                new StretchAligner.Stretch(
                        anchor.reverse(),
                        anchor.start() + skipped,
                        anchor.position() + skipped,
                        true,
                        queryRoom,
                        referenceRoom),
                false,
                leftward);
    }

    private void beginWithLeftward(Anchor anchor, int skipped) {
        path.begin(
                anchor.reverse(),
                anchor.start() + skipped - stretches.queryBases(),
                anchor.position() + skipped - stretches.referenceBases());
        addLeftward();
    }

    private void addLeftward() {
        path.edits.addReversed(leftward);
        path.advance(stretches.queryBases(), stretches.referenceBases());
    }
}
