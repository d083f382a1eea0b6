package dev.tammar.search.internal;

import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.search.Interval;
import dev.tammar.index.internal.search.SeedBatch;

/**
 * Counts the sites of a short pattern by looking up every string within k mismatches of it ({@link Plan#NEIGHBOURS}).
 * Sites that overlap an N are not counted here.
 *
 * <p>Cost: O(log n) for each string within k mismatches, however many sites there are.
 */
final class NeighbourCount {
    private static final int BATCH = 256;

    private final SeedBatch batch;
    private final int[] mismatches = new int[BATCH];

    NeighbourCount(Index index) {
        batch = index.newSeedBatch();
    }

    /** Adds the number of sites with d mismatches to {@code counts[d]}, for each d up to k. */
    void count(Pattern pattern, long[] counts) {
        enumerate(pattern, 0, 0, 0, counts);
        flush(counts);
    }

    private void enumerate(Pattern pattern, long word, int offset, int spent, long[] counts) {
        if (offset == pattern.length) {
            mismatches[batch.size()] = spent;
            batch.add(word, offset);
            if (batch.size() == BATCH) {
                flush(counts);
            }
            return;
        }
        int matching = pattern.bases(offset);
        boolean mayDiffer = spent < pattern.k && pattern.isFree(offset);
        for (int base = 0; base < 4; base++) {
            boolean matches = ((matching >>> base) & 1) != 0;
            if (matches || mayDiffer) {
                enumerate(
                        pattern,
                        word | ((long) base << (62 - 2 * offset)),
                        offset + 1,
                        matches ? spent : spent + 1,
                        counts);
            }
        }
    }

    private void flush(long[] counts) {
        batch.search();
        for (int seed = 0; seed < batch.size(); seed++) {
            counts[mismatches[seed]] += Interval.size(batch.interval(seed));
        }
        batch.clear();
    }
}
