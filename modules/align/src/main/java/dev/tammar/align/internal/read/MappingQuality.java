package dev.tammar.align.internal.read;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.align.internal.rivals.Ranking;

/**
 * Computes the MAPQ of one aligned part of a long read, from the odds of all alternatives to its locus.
 *
 * <p>Idea: there are three alternatives. First, a suboptimal hit is the true locus only if each difference by which it
 * trails is a read error, so its odds are the read's error rate to that power. Second, the hit may be a chance match,
 * which is modelled as a hit with the minimum score. Third, the true locus may be missing from the reference. A part
 * with too many differences, in a read that is otherwise unaligned, is probably a repeat from such a locus, and needs a
 * larger lead.
 */
final class MappingQuality {
    /** The MAPQ from which variant callers usually trust an alignment. */
    static final int CONFIDENT = 20;

    private static final int MOST = 60;

    /**
     * The lowest error rate assumed. However accurate a read is, its sample differs from the reference, and errors
     * cluster where repeat copies differ.
     */
    private static final double FEWEST_ERRORS = 0.015;

    /**
     * The lead over a chance match is divided by this, since a chance match somewhere is far likelier than any one
     * suboptimal hit.
     */
    private static final int CHANCE_DISCOUNT = 3;

    /** The number of unaligned bases in a read that are put down to adapters and barcodes. */
    private static final int ADAPTER_BASES = 300;

    private MappingQuality() {}

    /**
     * Returns the number of an alignment's differences beyond what read errors explain. The smaller
     * {@code alignedShare} (the read's aligned fraction), the fewer are attributed to errors.
     */
    static double excess(PairwiseAlignment alignment, double alignedShare, ReadParameters parameters) {
        double expected = parameters.mostErrors() * Math.sqrt(alignedShare) * (double) alignedBases(alignment);
        return Math.max((double) alignment.events() - expected - Math.sqrt(expected), 0);
    }

    /** Returns the number of aligned query bases, capped so that a long insertion does not count. */
    static long alignedBases(PairwiseAlignment alignment) {
        return Math.min(alignment.length(Side.QUERY), alignment.length(Side.REFERENCE) * 5 / 4);
    }

    /**
     * Returns the MAPQ of the best alignment in {@code ranking}.
     *
     * @param weight the alignment's score outside simple repeats
     * @param unexplained the number of read bases that align well nowhere, not counting those past the contig's end
     */
    static int of(Ranking ranking, long weight, long unexplained, ReadParameters parameters) {
        PairwiseAlignment best = ranking.best();
        double length = (double) alignedBases(best);
        double errors = Math.max(FEWEST_ERRORS, (double) best.events() / (double) (best.events() + best.matches()));
        int mismatch = parameters.chaining().scoring().mismatchPenalty();

        double unaligned = (double) Math.max(unexplained - ADAPTER_BASES, 0);
        double excess = excess(best, length / (length + unaligned), parameters);
        double doubt = excess * unaligned / length;
        double odds = Math.pow(
                errors, ((double) (weight - parameters.chaining().minScore()) / mismatch - doubt) / CHANCE_DISCOUNT);
        // Among diverged copies of a repeat, one leads by chance, by about the standard deviation of their differences
        // from the read.
        double chanceLead =
                Math.sqrt(excess) + 3 * Math.sqrt((double) best.events()) * unaligned / (length + unaligned);
        for (Ranking.Rival rival : ranking.rivals()) {
            odds += Math.pow(errors, (double) rival.lag() / mismatch - doubt - chanceLead);
        }

        return (int) Math.clamp(-10 * Math.log10(odds), 0, MOST);
    }
}
