package dev.tammar.mapper.internal.splice;

import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.internal.genes.KnownIntrons;
import dev.tammar.core.internal.genes.Motif;
import dev.tammar.mapper.internal.settings.Introns;

/**
 * The penalties of a novel (unannotated) intron. A known intron is free. Constant penalties are multiples of the match
 * score, and a point is one unit of alignment score.
 *
 * <p>An intron has two penalties. The {@linkplain #price full price} decides whether a read is spliced at all: the
 * bases beyond the intron must be too many to match by chance within the intron's length. The lower {@linkplain #weight
 * weight} is then used to compare the locus with others. So a gene loses to its processed pseudogene only if the
 * pseudogene matches equally well.
 */
record IntronPrices(Scoring scoring, Introns introns) {
    /** A gap of fewer bases is a deletion, unless it is a known intron. */
    static final int SHORTEST = 20;

    /** Prices are counted in sixteenths of a point, so that a shorter intron wins a tie. */
    static final int PARTS = 16;

    /** The price of a forbidden step, too high for any alignment to pay. */
    static final int NEVER = 1 << 28;

    /**
     * The base price of an intron. An overhang of 7 bases then pays for an intron of 1,000 bases, and 12 for a million.
     */
    private static final int OPENING = 6;

    /** The discount for a known splice site. Few of the places with a GT or an AG are known splice sites, so a match beside one is less often chance. */
    private static final int KNOWN_END = 2;

    /**
     * The price of an intron between two certain exons. By default it is more than a mismatch and less than any indel.
     */
    private static final int BETWEEN_SURE_EXONS = 6;

    /**
     * Returns the price of a GT-AG intron, in {@link #PARTS} of a point. It grows by one match when the length
     * quadruples.
     */
    int price(long length) {
        return length < SHORTEST || length > introns.longest()
                ? NEVER
                : scoring.match() * (OPENING * PARTS + (int) (PARTS * Introns.log4((double) length)));
    }

    /**
     * Returns the price of an intron whose two exons are already certain, so that only its exact ends are in question.
     */
    int priceBetweenSureExons() {
        return scoring.match() * BETWEEN_SURE_EXONS * PARTS;
    }

    /** Returns what a rarer motif adds to the price. */
    int surcharge(Motif motif) {
        int matches = switch (motif) {
            case GT_AG, CT_AC -> 0;
            case GC_AG, CT_GC -> 4;
            case AT_AC, GT_AT -> 6;
            case NEAR_GT_AG, NEAR_CT_AC -> 9;
            case OTHER -> 10;
        };
        return scoring.match() * PARTS * matches;
    }

    /** Returns what comes off the price for the ends that an intron shares with known ones, as when an exon is skipped. */
    int discount(long start, long end) {
        KnownIntrons known = introns.known();
        int knownEnds = (known.starts().contains(start) ? 1 : 0) + (known.ends().contains(end) ? 1 : 0);
        return knownEnds * scoring.match() * KNOWN_END * PARTS;
    }

    int highestDiscount() {
        return introns.known().size() == 0 ? 0 : 2 * scoring.match() * KNOWN_END * PARTS;
    }

    /** Returns the penalty of an intron when its locus is compared with other loci, in points. */
    int weight(Motif motif, long length) {
        return scoring.match() * (int) introns.weightOf(length) + surcharge(motif) / PARTS;
    }

    /** Returns the lowest weight of any new intron, in points. */
    int lightest() {
        return scoring.match() * introns.leastWeight();
    }

    /**
     * Returns about the lowest price of an intron with two novel splice sites, in points. A read's end with a lower
     * penalty is not worth a search.
     */
    int cheapest() {
        return scoring.match() * (OPENING + 2);
    }

    /** Returns the length of the longest intron that a penalty could pay for. */
    long longestFor(int penalty) {
        return Math.min(
                1L << (2 * Math.clamp((penalty + highestDiscount() / PARTS) / scoring.match() - OPENING, 0, 16)),
                introns.longest());
    }
}
