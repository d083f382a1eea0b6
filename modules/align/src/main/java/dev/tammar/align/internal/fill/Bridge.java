package dev.tammar.align.internal.fill;

import dev.tammar.align.internal.cigar.CigarList;
import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.align.internal.gapped.LongAligner;
import dev.tammar.align.internal.score.Scoring;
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

    /** A change of diagonal that callers take for a structural variant. */
    private static final int LONG_SHIFT = 50;

    /** So many letters that are no bases may stand for any number of bases. */
    private static final int SHORTEST_N_RUN = 10;

    private static final double POOR_ERRORS = 0.12;

    /** More bases than this, beside a long gap, are no noisy end of a piece: one stretch has replaced another. */
    private static final int MOST_BESIDE_GAP = 1000;

    /** So many bases of each piece are aligned again with what lies between them. */
    private static final int MARGIN = 24;

    /** Takes pieces that share no base of the query. Gives null if one lies wholly within the other in the reference, or if what lies between is no indel or patch. */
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

        boolean isIndel = common > longestPatch || Math.abs(box.shift()) >= LONG_SHIFT;
        if (isIndel && aligner.countOthers(box) >= SHORTEST_N_RUN) {
            return null;
        }
        CigarList edits = new CigarList();
        if (common > longestPatch) {
            edits.add(Cigar.INSERTION, (int) box.queryBases());
            edits.add(Cigar.DELETION, (int) box.referenceBases());
            return of(left, edits, right);
        }
        if (isLongGap(box) && common > MOST_BESIDE_GAP) {
            return null;
        }
        if (!isLongGap(box)) {
            PairwiseAlignment shortLeft =
                    Objects.requireNonNullElse(left.slice(Side.QUERY, 0, left.end(Side.QUERY) - MARGIN), left);
            PairwiseAlignment shortRight = Objects.requireNonNullElse(
                    right.slice(Side.QUERY, right.start(Side.QUERY) + MARGIN, Long.MAX_VALUE), right);
            aligner.join(Box.between(shortLeft, shortRight), slack(common), edits);
            Bridge bridge = of(shortLeft, edits, shortRight);
            if (!isIndel
                    || common < LONGEST_SHIFT
                    || isPoor(left)
                    || isPoor(right)
                    || !isUnrelated(bridge.edits, box, common)) {
                return bridge;
            }
            edits.clear();
        }
        addLongGap(box, common, aligner, edits);
        return of(left, edits, right);
    }

    private static Bridge of(PairwiseAlignment left, CigarList edits, PairwiseAlignment right) {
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

    /** In a read with so many errors, even a patch that looks unrelated is most likely a badly read one. */
    private static boolean isPoor(PairwiseAlignment flank) {
        return flank.events() > POOR_ERRORS * (double) flank.columns();
    }

    /**
     * Beside their net gap, unrelated letters lose over a sixth of a match's score each. Chance would scatter that gap among
     * them, differently in each read.
     */
    private static boolean isUnrelated(PairwiseAlignment patch, Box box, int common) {
        Scoring scoring = patch.scoring();
        return 6 * (patch.score() + scoring.gapPrice((int) box.shift())) < (long) -scoring.match() * common;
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
