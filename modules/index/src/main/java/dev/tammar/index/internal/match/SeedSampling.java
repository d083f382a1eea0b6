package dev.tammar.index.internal.match;

import dev.tammar.index.internal.search.SeedBatch;

/**
 * The seed length and spacing for finding exact matches. Seeds start at multiples of {@link #step}, so that every match
 * of {@code minLength} bases contains a whole seed.
 *
 * @param maxHits the most hits of a seed that are extended one by one
 */
record SeedSampling(int minLength, int seedLength, int maxHits) {
    /** The number of hits that can be extended in the time of one suffix array search. */
    private static final int HITS_PER_SEARCH = 16;

    private static final int MAX_HITS = 1024;

    /**
     * Chooses a seed length that rarely matches by chance, and is at least 5/8 of {@code minLength}, up to the limit of
     * 31.
     */
    static SeedSampling of(int minLength, long suffixCount) {
        int rare = (64 - Long.numberOfLeadingZeros(suffixCount)) / 2 + 3;
        int seed = (int) Math.min(Math.min(minLength, SeedBatch.MAX_LENGTH), Math.max(rare, minLength * 5L / 8));
        return new SeedSampling(minLength, seed, (int) Math.min(MAX_HITS, HITS_PER_SEARCH * (minLength - seed + 1L)));
    }

    int step() {
        return minLength - seedLength + 1;
    }
}
