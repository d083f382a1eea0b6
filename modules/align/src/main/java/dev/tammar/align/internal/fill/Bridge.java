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
 * The alignment that connects two consecutive pieces of a query. It may realign the facing ends of both, so
 * {@code left} and {@code right} are those pieces after trimming.
 *
 * @param edits the connection, which starts where {@code left} ends and ends where {@code right} starts
 */
record Bridge(PairwiseAlignment left, PairwiseAlignment edits, PairwiseAlignment right) {
    /**
     * A net indel of up to this many bases is aligned by dynamic programming, and not written as one gap (see
     * {@link #isLongGap}).
     */
    private static final int LONGEST_SHIFT = 200;

    /** A net indel of at least this many bases is a structural variant to variant callers. */
    private static final int LONG_SHIFT = 50;

    /** With this many Ns between two pieces their true distance is unknown, so they are not joined by an indel. */
    private static final int SHORTEST_N_RUN = 10;

    private static final double POOR_ERRORS = 0.12;

    /**
     * Pieces are not joined across a long gap if both sequences also have more than this many unaligned bases. That is
     * a replacement.
     */
    private static final int MOST_BESIDE_GAP = 1000;

    /** The number of bases at the facing end of each piece that are realigned with the sequence between them. */
    private static final int MARGIN = 24;

    /**
     * Connects two pieces that share no query base. Returns null if one lies within the other on the reference, or if
     * what lies between them is neither an indel nor a noisy stretch. Up to {@code longestPatch} bases are aligned as a
     * noisy stretch.
     */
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

    /**
     * Returns whether a flank has so many errors (over 12%) that even an unrelated-looking stretch beside it is
     * probably just noisy.
     */
    private static boolean isPoor(PairwiseAlignment flank) {
        return flank.events() > POOR_ERRORS * (double) flank.columns();
    }

    /**
     * Returns whether the stretch between two pieces aligns like unrelated sequence: apart from its net gap, it loses
     * over a sixth of a match's score per base. Aligning it would scatter that gap at random, differently in each read.
     */
    private static boolean isUnrelated(PairwiseAlignment patch, Box box, int common) {
        Scoring scoring = patch.scoring();
        return 6 * (patch.score() + scoring.gapPrice((int) box.shift())) < (long) -scoring.match() * common;
    }

    /** Returns whether the space between two pieces is mostly one indel, rather than a noisy stretch. */
    static boolean isLongGap(Box box) {
        return Math.abs(box.shift()) > Math.max(LONGEST_SHIFT, 2 * Math.min(box.queryBases(), box.referenceBases()));
    }

    /** Returns the number of extra diagonals that the band allows when aligning a stretch of {@code bases} bases. */
    private static int slack(int bases) {
        return MARGIN + (int) Math.sqrt(bases);
    }

    /**
     * Adds the net indel as one gap. The {@code common} bases that both sequences also have are aligned before or after
     * it, whichever scores better.
     */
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
