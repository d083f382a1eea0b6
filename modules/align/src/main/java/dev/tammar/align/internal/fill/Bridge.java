package dev.tammar.align.internal.fill;

import dev.tammar.align.internal.cigar.CigarList;
import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.align.internal.gapped.LongAligner;
import dev.tammar.align.internal.strand.Box;
import dev.tammar.core.internal.batch.Cigar;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The alignment from one piece of a query to the next, which may take back the ends of both.
 *
 * @param edits they start where {@code left} ends, and end where {@code right} starts
 */
record Bridge(PairwiseAlignment left, PairwiseAlignment edits, PairwiseAlignment right) {
    /** A change of diagonal up to this is left to the dynamic program, as is one that a noisy patch could have made. */
    private static final int LONGEST_SHIFT = 200;

    /** So many bases of each piece are aligned again with what lies between them. */
    private static final int MARGIN = 24;

    /** Takes pieces that share no base of the query. Gives null if one lies wholly within the other in the reference. */
    static @Nullable Bridge between(
            PairwiseAlignment first, PairwiseAlignment second, LongAligner aligner, int longestPatch) {
        PairwiseAlignment left = first;
        PairwiseAlignment right = second;
        if (Box.between(left, right).referenceBases() < 0) {
            long from = left.start(Side.REFERENCE) + 1;
            long cut = Junction.best(Side.REFERENCE, left, right, from, Math.max(from, right.end(Side.REFERENCE) - 1))
                    .position();
            left = left.slice(Side.REFERENCE, 0, cut);
            right = right.slice(Side.REFERENCE, cut, Long.MAX_VALUE);
            if (left == null || right == null) {
                return null;
            }
        }
        Box box = Box.between(left, right);
        int common = (int) Math.min(box.queryBases(), box.referenceBases());

        CigarList edits = new CigarList();
        if (common > longestPatch) {
            edits.add(Cigar.INSERTION, (int) box.queryBases());
            edits.add(Cigar.DELETION, (int) box.referenceBases());
        } else if (isLongGap(box)) {
            addLongGap(box, common, aligner, edits);
        } else {
            left = Objects.requireNonNullElse(left.slice(Side.QUERY, 0, left.end(Side.QUERY) - MARGIN), left);
            right = Objects.requireNonNullElse(
                    right.slice(Side.QUERY, right.start(Side.QUERY) + MARGIN, Long.MAX_VALUE), right);
            aligner.join(Box.between(left, right), slack(common), edits);
        }
        return new Bridge(
                left,
                new PairwiseAlignment(
                        left.end(Side.REFERENCE),
                        left.end(Side.QUERY),
                        false,
                        edits.copy(0, edits.size()),
                        left.scoring()),
                right);
    }

    /** Whether what lies between two pieces is mostly one indel, and not a patch that was badly read. */
    static boolean isLongGap(Box box) {
        return Math.abs(box.shift()) > Math.max(LONGEST_SHIFT, 2 * Math.min(box.queryBases(), box.referenceBases()));
    }

    /** How far the path through a patch may stray. */
    private static int slack(int bases) {
        return MARGIN + (int) Math.sqrt(bases);
    }

    /** The gap stays in one piece. The bases that both sequences have left go on whichever side they fit better. */
    private static void addLongGap(Box box, int common, LongAligner aligner, CigarList edits) {
        int gap = Cigar.element(box.shift() > 0 ? Cigar.DELETION : Cigar.INSERTION, (int) Math.abs(box.shift()));
        Box before = new Box(box.offset(), box.offset() + common, box.position(), box.position() + common);
        Box after = new Box(box.queryEnd() - common, box.queryEnd(), box.referenceEnd() - common, box.referenceEnd());
        if (aligner.score(before, slack(common)) >= aligner.score(after, slack(common))) {
            aligner.join(before, slack(common), edits);
            edits.add(gap);
        } else {
            edits.add(gap);
            aligner.join(after, slack(common), edits);
        }
    }

    long weight() {
        return left.weight() + edits.weight() + right.weight();
    }
}
