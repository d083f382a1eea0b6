package dev.tammar.align.internal.chain;

/**
 * The seeding parameters for a long query. All but {@code maxHits} are in bases.
 *
 * @param minSeedLength the shortest seed; seeds are longer in a reference so large that they would match by chance
 * @param firstStep the distance between seeds in the first pass. Each later pass adds the seeds halfway between.
 * @param lastStep the distance between seeds after the last pass
 * @param bareLength later passes seed only stretches of at least this length that have no anchor yet
 * @param maxHits a seed with more hits than this, on both strands together, counts as repetitive
 */
public record Seeding(int minSeedLength, int firstStep, int lastStep, int bareLength, int maxHits) {
    /**
     * Returns a seed length at which about one seed in a hundred matches a reference of {@code suffixCount} bases by
     * chance.
     */
    int seedLength(long suffixCount) {
        return Math.max(minSeedLength, (Long.SIZE - Long.numberOfLeadingZeros(suffixCount) + 7) / 2);
    }
}
