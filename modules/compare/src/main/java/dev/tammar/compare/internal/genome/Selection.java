package dev.tammar.compare.internal.genome;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import java.util.ArrayList;
import java.util.List;

/**
 * Trims alignments so that no base of one sequence (the query or the reference) is in two of them.
 *
 * <p>Idea: each base goes to the best alignment that covers it. Where two alignments overlap at their ends, as at a
 * repeat between two rearranged blocks, the border then moves to where their total score is greatest. So neither adds
 * differences that the other avoids. An alignment whose bases in the other sequence already have a better alignment is
 * an extra repeat copy. It never grows, because the bases that it took would end up in no one-to-one alignment.
 */
public final class Selection {
    /** The furthest that a border between two alignments may move, in bases. It bounds the memory. */
    private static final int MAX_MOVE = 1 << 20;

    /** The range of bases that has been assigned to one alignment. */
    private static final class Assignment {
        final PairwiseAlignment alignment;
        /** The number of bases by which this range may grow into a neighbour's. */
        final int growth;

        long start;
        long end;

        Assignment(PairwiseAlignment alignment, Ranges.Range range, int growth) {
            this.growth = growth;
            this.alignment = alignment;
            start = range.start();
            end = range.end();
        }
    }

    private Selection() {}

    /**
     * Trims alignments, given best first, so that they do not overlap on {@code side}. Returns the pieces in that
     * side's order, without those shorter than {@code minLength}.
     */
    public static List<PairwiseAlignment> best(Side side, List<PairwiseAlignment> bestFirst, int minLength) {
        List<Assignment> shares = share(side, bestFirst, minLength);
        for (int i = 1; i < shares.size(); i++) {
            if (shares.get(i - 1).end == shares.get(i).start) {
                moveBorder(side, shares.get(i - 1), shares.get(i), minLength);
            }
        }
        List<PairwiseAlignment> pieces = new ArrayList<>();
        for (Assignment share : shares) {
            PairwiseAlignment piece = share.alignment.slice(side, share.start, share.end);
            if (piece != null && piece.length(side) >= minLength && piece.score() > 0) {
                pieces.add(piece);
            }
        }
        return pieces;
    }

    private static List<Assignment> share(Side side, List<PairwiseAlignment> bestFirst, int minLength) {
        List<Assignment> shares = new ArrayList<>();
        Ranges taken = new Ranges();
        Side other = side == Side.QUERY ? Side.REFERENCE : Side.QUERY;
        Ranges takenOfOther = new Ranges();
        for (PairwiseAlignment alignment : bestFirst) {
            boolean isCopy = 2 * takenOfOther.countMissing(alignment.start(other), alignment.end(other))
                    < alignment.length(other);
            for (Ranges.Range free : taken.missingFrom(alignment.start(side), alignment.end(side))) {
                if (free.length() >= minLength) {
                    shares.add(new Assignment(alignment, free, isCopy ? 0 : MAX_MOVE));
                    takenOfOther.add(alignment.start(other), alignment.end(other));
                    taken.add(free.start(), free.end());
                }
            }
        }
        shares.sort((first, second) -> Long.compare(first.start, second.start));
        return shares;
    }

    private static void moveBorder(Side side, Assignment left, Assignment right, int minLength) {
        long border = left.end;
        long from = Math.max(Math.max(right.alignment.start(side), left.start + minLength), border - right.growth);
        long to = Math.min(Math.min(left.alignment.end(side), right.end - minLength), border + left.growth);
        if (from >= to) {
            return;
        }
        int[] leftScores = left.alignment.scoreProfile(side, from, to);
        int[] rightScores = right.alignment.scoreProfile(side, from, to);
        long gain = 0;
        long bestGain = 0;
        long best = from;
        for (int i = 0; i < leftScores.length; i++) {
            gain += leftScores[i] - rightScores[i];
            // Among equally good borders, prefer the nearest to the old one.
            if (gain > bestGain || (gain == bestGain && Math.abs(from + i + 1 - border) < Math.abs(best - border))) {
                bestGain = gain;
                best = from + i + 1;
            }
        }
        left.end = right.start = best;
    }
}
