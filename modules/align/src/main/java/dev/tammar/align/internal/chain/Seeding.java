package dev.tammar.align.internal.chain;

/**
 * Which seeds of a long query are looked up. All figures but the hits are in bases.
 *
 * @param minSeedLength a seed is longer where the reference is so large that it would match by chance
 * @param firstStep between seeds in the first pass. Each later pass takes the seeds halfway between.
 * @param lastStep between seeds once the last pass is over
 * @param bareLength a later pass seeds only stretches this long that hold no anchor yet
 * @param maxHits a seed with more hits, on both strands together, is common
 */
public record Seeding(int minSeedLength, int firstStep, int lastStep, int bareLength, int maxHits) {
    /** Long enough that about one seed in a hundred matches by chance. */
    int seedLength(long suffixCount) {
        return Math.max(minSeedLength, (Long.SIZE - Long.numberOfLeadingZeros(suffixCount) + 7) / 2);
    }
}
