package dev.tammar.index.internal.lce;

import dev.tammar.core.internal.memory.IntArray;

/**
 * The order of the sampled suffixes.
 *
 * @param ranks by sample index, the suffix's rank within the sample; 0 on a break
 * @param lcp by rank, what the suffix shares with the one before
 */
public record RankedSample(DifferenceCover cover, IntArray ranks, IntArray lcp) implements AutoCloseable {
    /** The rank of the suffix at a sampled position. */
    public long rank(long position) {
        return ranks.get(cover.sampleIndex(position));
    }

    @Override
    public void close() {
        ranks.close();
        lcp.close();
    }
}
