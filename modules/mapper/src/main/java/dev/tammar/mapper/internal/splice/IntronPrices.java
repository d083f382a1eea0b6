package dev.tammar.mapper.internal.splice;

import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.internal.genes.KnownIntrons;
import dev.tammar.core.internal.genes.Motif;
import dev.tammar.mapper.internal.settings.Introns;

/**
 * What an intron that is not known costs, in points. A known one is free.
 *
 * <p>It has two prices. The {@linkplain #price full price} decides whether a read is spliced at all: the bases beyond the
 * intron must be too many to match by chance within its length. Once that is settled, the lower {@linkplain #weight weight}
 * compares the locus with others. So a gene loses to its processed pseudogene only if the pseudogene matches as well.
 */
record IntronPrices(Scoring scoring, Introns introns) {
    /** Bases. A shorter gap is a deletion, unless it is a known intron. */
    static final int SHORTEST = 20;

    /** Prices are counted in such parts of a point, so that a shorter intron wins a tie. */
    static final int PARTS = 16;

    /** The price of what is not allowed. */
    static final int NEVER = 1 << 28;

    /** Points. With the length's share, 7 bases past an intron of 1,000 pay for it, and 12 past one of a million. */
    private static final int OPENING = 6;

    /** Points. Few of the places with a GT or an AG are known splice sites, so a match beside one is less often chance. */
    private static final int KNOWN_END = 2;

    /** Points. More than a mismatch and less than any indel, with the usual scores. */
    private static final int BETWEEN_SURE_EXONS = 6;

    /** In parts of a point: the price of a GT-AG intron. It grows by a match for each fourfold length. */
    int price(long length) {
        return length < SHORTEST || length > introns.longest()
                ? NEVER
                : scoring.match() * (OPENING * PARTS + (int) (PARTS * Introns.log4((double) length)));
    }

    /** The same where both exons are already certain, so that only the intron's exact ends are in question. */
    int priceBetweenSureExons() {
        return scoring.match() * BETWEEN_SURE_EXONS * PARTS;
    }

    /** In parts of a point: what another motif adds, by how rare it is. */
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

    /** In parts of a point: what a new intron costs less for each end that it shares with a known one, as a skipped exon does. */
    int discount(long start, long end) {
        KnownIntrons known = introns.known();
        int knownEnds = (known.starts().contains(start) ? 1 : 0) + (known.ends().contains(end) ? 1 : 0);
        return knownEnds * scoring.match() * KNOWN_END * PARTS;
    }

    /** In parts of a point. */
    int highestDiscount() {
        return introns.known().size() == 0 ? 0 : 2 * scoring.match() * KNOWN_END * PARTS;
    }

    /** In points. */
    int weight(Motif motif, long length) {
        return scoring.match() * (int) introns.weightOf(length) + surcharge(motif) / PARTS;
    }

    /** In points: no new intron has a lower weight. */
    int lightest() {
        return scoring.match() * introns.leastWeight();
    }

    /** In points: no intron has a lower price. */
    int cheapest() {
        return scoring.match() * (OPENING + 2);
    }

    /** The longest intron whose price is below a penalty. */
    long longestFor(int penalty) {
        return Math.min(
                1L << (2 * Math.clamp((penalty + highestDiscount() / PARTS) / scoring.match() - OPENING, 0, 16)),
                introns.longest());
    }
}
