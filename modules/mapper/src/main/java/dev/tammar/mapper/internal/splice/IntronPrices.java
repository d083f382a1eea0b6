package dev.tammar.mapper.internal.splice;

import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.internal.genes.KnownIntrons;
import dev.tammar.core.internal.genes.Motif;
import dev.tammar.mapper.internal.settings.Introns;

/**
 * The cost of a new intron. A known intron is free. Constants are in matches, and a point is one unit of the scores.
 *
 * <p>It has two prices. The {@linkplain #price full price} decides whether a read is spliced at all: the bases beyond the
 * intron must be too many to match by chance within its length. Once that is settled, the lower {@linkplain #weight weight}
 * compares the locus with others. So a gene loses to its processed pseudogene only if the pseudogene matches as well.
 */
record IntronPrices(Scoring scoring, Introns introns) {
    /** A gap of fewer bases is a deletion, unless it is a known intron. */
    static final int SHORTEST = 20;

    /** Prices are counted in sixteenths of a point, so that a shorter intron wins a tie. */
    static final int PARTS = 16;

    /** The price of what is not allowed. */
    static final int NEVER = 1 << 28;

    /** With this, an overhang of 7 bases pays for an intron of 1,000, and one of 12 for an intron of a million. */
    private static final int OPENING = 6;

    /** The discount for a known splice site. Few of the places with a GT or an AG are known splice sites, so a match beside one is less often chance. */
    private static final int KNOWN_END = 2;

    /** With the usual scores, this is more than a mismatch and less than any indel. */
    private static final int BETWEEN_SURE_EXONS = 6;

    /** Returns the price of a GT-AG intron, in parts of a point. It grows by a match for each fourfold length. */
    int price(long length) {
        return length < SHORTEST || length > introns.longest()
                ? NEVER
                : scoring.match() * (OPENING * PARTS + (int) (PARTS * Introns.log4((double) length)));
    }

    /** Returns its price where both exons are already certain, so that only the intron's exact ends are in question. */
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

    /** Returns what an intron counts against its locus, in points. */
    int weight(Motif motif, long length) {
        return scoring.match() * (int) introns.weightOf(length) + surcharge(motif) / PARTS;
    }

    /** Returns the lowest weight of any new intron, in points. */
    int lightest() {
        return scoring.match() * introns.leastWeight();
    }

    /** Returns about the lowest price of an intron with two new ends, in points. An end that costs less is not sought. */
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
