package dev.tammar.index.internal.lce;

import dev.tammar.core.internal.memory.IntArray;

/**
 * The sorted order of the suffixes that the difference cover samples.
 *
 * @param ranks for each sample index, the suffix's rank within the sample; 0 at an N or a separator
 * @param lcp for each rank, the length of the prefix that the suffix shares with the previous sampled suffix
 */
public record RankedSample(DifferenceCover cover, IntArray ranks, IntArray lcp) implements AutoCloseable {
    /** Returns the rank, within the sample, of the suffix at a sampled position. */
    public long rank(long position) {
        return ranks.get(cover.sampleIndex(position));
    }

    @Override
    public void close() {
        ranks.close();
        lcp.close();
    }
}
