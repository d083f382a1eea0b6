package dev.tammar.align.internal.read;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.align.internal.rivals.Ranking;

/**
 * The Phred-scaled odds of a part's place against all that could be true instead.
 *
 * <p>Idea: a rival is true only if each difference by which it lags is an error of the read, so it counts by the read's
 * own error rate to that power. One more rival stands for a chance match, which scores the least that is kept. And the
 * true locus may be missing from the reference: a part that is too unlike its place, in a read that is otherwise
 * unexplained, is most likely a repeat from there, and must lead by that much more.
 */
final class MappingQuality {
    /** What callers of variants ask for. */
    static final int CONFIDENT = 20;

    private static final int MOST = 60;

    /** However good a read is, its sample differs from the reference, and errors gather where copies differ. */
    private static final double FEWEST_ERRORS = 0.015;

    /** A chance match is far more likely than one given rival, so a lead over it counts for so many times less. */
    private static final int CHANCE_DISCOUNT = 3;

    /** So many unaligned bases are usual, as adapters and barcodes. */
    private static final int ADAPTER_BASES = 300;

    private MappingQuality() {}

    /**
     * How many differences a part has beyond what a read's errors explain. The less of the read aligns, the likelier is
     * it that they are those of a repeat, and the fewer are forgiven.
     */
    static double excess(PairwiseAlignment alignment, double alignedShare, ReadParameters parameters) {
        double expected = parameters.mostErrors() * Math.sqrt(alignedShare) * (double) alignedBases(alignment);
        return Math.max((double) alignment.events() - expected - Math.sqrt(expected), 0);
    }

    /** Those of a long insertion do not count. */
    static long alignedBases(PairwiseAlignment alignment) {
        return Math.min(alignment.length(Side.QUERY), alignment.length(Side.REFERENCE) * 5 / 4);
    }

    /**
     * The quality of one part.
     *
     * @param weight what it scores outside simple repeats
     * @param unexplained the read's bases that align nowhere well, though the contig goes on
     */
    static int of(Ranking ranking, long weight, long unexplained, ReadParameters parameters) {
        PairwiseAlignment best = ranking.best();
        double length = (double) alignedBases(best);
        double errors = Math.max(FEWEST_ERRORS, (double) best.events() / (double) (best.events() + best.matches()));
        int mismatch = parameters.chaining().scoring().mismatchPenalty();

        double stray = (double) Math.max(unexplained - ADAPTER_BASES, 0);
        double excess = excess(best, length / (length + stray), parameters);
        double doubt = excess * stray / length;
        double odds = Math.pow(
                errors, ((double) (weight - parameters.chaining().minScore()) / mismatch - doubt) / CHANCE_DISCOUNT);
        // Among the copies of an old repeat one leads by luck, by about the spread of their differences with the read.
        double luck = Math.sqrt(excess) + 3 * Math.sqrt((double) best.events()) * stray / (length + stray);
        for (Ranking.Rival rival : ranking.rivals()) {
            odds += Math.pow(errors, (double) rival.lag() / mismatch - doubt - luck);
        }

        return (int) Math.clamp(-10 * Math.log10(odds), 0, MOST);
    }
}
