package dev.tammar.compare.internal.genome;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import java.util.ArrayList;
import java.util.List;

/**
 * Cuts alignments so that no base of one side is in two.
 *
 * <p>Idea: each base goes to the best alignment, which is the one that its neighbours agree on. Where two
 * alignments overlap at their ends, as at a repeat between two rearranged blocks, the border then moves to where their
 * scores add up to the most. So neither brings in differences that the other does not have. But a repeat's copy,
 * whose other side has a better alignment, takes nothing: what it took would be in no one-to-one alignment.
 */
public final class Selection {
    /** How far a border may move, which bounds the memory. */
    private static final int MAX_MOVE = 1 << 20;

    /** The part of one side that an alignment has won. */
    private static final class Share {
        final PairwiseAlignment alignment;
        /** How far it may grow into a neighbour. */
        final int growth;

        long start;
        long end;

        Share(PairwiseAlignment alignment, Ranges.Range range, int growth) {
            this.growth = growth;
            this.alignment = alignment;
            start = range.start();
            end = range.end();
        }
    }

    private Selection() {}

    /** Takes the alignments best first, and returns pieces in the order of that side. A piece with fewer than {@code minLength} bases of it is left out. */
    public static List<PairwiseAlignment> best(Side side, List<PairwiseAlignment> bestFirst, int minLength) {
        List<Share> shares = share(side, bestFirst, minLength);
        for (int i = 1; i < shares.size(); i++) {
            if (shares.get(i - 1).end == shares.get(i).start) {
                moveBorder(side, shares.get(i - 1), shares.get(i), minLength);
            }
        }
        List<PairwiseAlignment> pieces = new ArrayList<>();
        for (Share share : shares) {
            PairwiseAlignment piece = share.alignment.slice(side, share.start, share.end);
            if (piece != null && piece.length(side) >= minLength && piece.score() > 0) {
                pieces.add(piece);
            }
        }
        return pieces;
    }

    private static List<Share> share(Side side, List<PairwiseAlignment> bestFirst, int minLength) {
        List<Share> shares = new ArrayList<>();
        Ranges taken = new Ranges();
        Side other = side == Side.QUERY ? Side.REFERENCE : Side.QUERY;
        Ranges takenOfOther = new Ranges();
        for (PairwiseAlignment alignment : bestFirst) {
            boolean isCopy = 2 * takenOfOther.countMissing(alignment.start(other), alignment.end(other))
                    < alignment.length(other);
            for (Ranges.Range free : taken.missingFrom(alignment.start(side), alignment.end(side))) {
                if (free.length() >= minLength) {
                    shares.add(new Share(alignment, free, isCopy ? 0 : MAX_MOVE));
                    takenOfOther.add(alignment.start(other), alignment.end(other));
                    taken.add(free.start(), free.end());
                }
            }
        }
        shares.sort((first, second) -> Long.compare(first.start, second.start));
        return shares;
    }

    private static void moveBorder(Side side, Share left, Share right, int minLength) {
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
            // Of equally good places, the nearest to the old border.
            if (gain > bestGain || (gain == bestGain && Math.abs(from + i + 1 - border) < Math.abs(best - border))) {
                bestGain = gain;
                best = from + i + 1;
            }
        }
        left.end = right.start = best;
    }
}
