package dev.tammar.index.internal.match;

import dev.tammar.index.internal.search.SeedBatch;

/**
 * Which seeds of a query are looked up. Every match of {@code minLength} holds a whole seed that starts at a multiple of
 * the step.
 *
 * @param maxHits the most hits of a seed that are tried one by one
 */
record SeedSampling(int minLength, int seedLength, int maxHits) {
    /** A search of the suffix array costs about as much as trying so many hits. */
    private static final int HITS_PER_SEARCH = 16;

    private static final int MAX_HITS = 1024;

    /** Seeds long enough to be rare by chance, and longer still where the step can spare it. */
    static SeedSampling of(int minLength, long suffixCount) {
        int rare = (64 - Long.numberOfLeadingZeros(suffixCount)) / 2 + 3;
        int seed = (int) Math.min(Math.min(minLength, SeedBatch.MAX_LENGTH), Math.max(rare, minLength * 5L / 8));
        return new SeedSampling(minLength, seed, (int) Math.min(MAX_HITS, HITS_PER_SEARCH * (minLength - seed + 1L)));
    }

    int step() {
        return minLength - seedLength + 1;
    }
}
