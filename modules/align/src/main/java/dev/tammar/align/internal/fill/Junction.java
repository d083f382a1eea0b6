package dev.tammar.align.internal.fill;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;

/**
 * Where to pass from one alignment to the next, if they overlap on one side.
 *
 * @param position the first alignment keeps what lies before it, and the second the rest
 * @param loss what the two then score less than they did whole
 */
record Junction(long position, long loss) {
    /** The best from {@code lowest} to {@code highest}. The two must overlap there. */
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
