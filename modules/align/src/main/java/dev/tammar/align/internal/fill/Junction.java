package dev.tammar.align.internal.fill;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;

/**
 * The point at which to switch from one alignment to the next, where they overlap in one sequence.
 *
 * @param position the first alignment keeps what lies before this position, and the second keeps the rest
 * @param loss the total score that the two lose by being trimmed
 */
record Junction(long position, long loss) {
    /**
     * Returns the best junction between positions {@code lowest} and {@code highest} of {@code side}. The alignments
     * must overlap there.
     */
    static Junction best(Side side, PairwiseAlignment first, PairwiseAlignment second, long lowest, long highest) {
        long from = Math.clamp(second.start(side), lowest, highest);
        long to = Math.clamp(first.end(side), from, highest);
        int[] firstScores = first.scoreProfile(side, from, to);
        int[] secondScores = second.scoreProfile(side, from, to);
        long gain = 0;
        long bestGain = 0;
        long best = from;
        for (int i = 0; i < firstScores.length; i++) {
            gain += firstScores[i] - secondScores[i];
            if (gain > bestGain) {
                bestGain = gain;
                best = from + i + 1;
            }
        }
        return new Junction(
                best, first.scoreWithin(side, best, Long.MAX_VALUE) + second.scoreWithin(side, Long.MIN_VALUE, best));
    }
}
