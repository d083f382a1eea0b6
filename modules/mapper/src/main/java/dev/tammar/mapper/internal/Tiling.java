package dev.tammar.mapper.internal;

import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.index.internal.search.ExactSearch;
import dev.tammar.index.internal.search.Interval;
import dev.tammar.index.internal.search.SeedBatch;

/**
 * Disjoint seeds along both strands of a read, with their intervals of the suffix array, and which are verified.
 *
 * <p>This is the proof, by pigeonhole: a place with fewer than s mismatches matches one of any s disjoint seeds exactly.
 */
final class Tiling {
    private static final long VERIFIED = -1;

    private final long[][] intervals = {new long[16], new long[16]};
    private final int[] verified = new int[2];
    private int readLength;
    private int count;

    /** Queues a read's seeds, {@code count} a strand, for {@link #take}. */
    static void request(Read read, int count, SeedBatch batch) {
        read.firstSeed = batch.size();
        int length = seedLength(read.length(), count);
        for (int strand = 0; strand < 2; strand++) {
            for (int seed = 0; seed < count; seed++) {
                batch.add(read.strand(strand).window(seed * read.length() / count), length);
            }
        }
    }

    private static int seedLength(int readLength, int count) {
        return Math.min(SeedBatch.MAX_LENGTH, readLength / Math.max(count, 1));
    }

    /** Becomes the tiling that was requested for a read, once the batch is searched. */
    void take(Read read, int newCount, SeedBatch batch) {
        reset(read.length(), newCount);
        int length = seedLength(readLength, count);
        for (int strand = 0; strand < 2; strand++) {
            PackedQuery query = read.strand(strand);
            for (int seed = 0; seed < count; seed++) {
                boolean matchable = !query.hasOthers() || query.basesFrom(offset(seed), length) == length;
                intervals[strand][seed] =
                        matchable ? batch.interval(read.firstSeed + strand * count + seed) : Interval.EMPTY;
            }
        }
    }

    /** Becomes a tiling of seeds that are as long as their number allows, and so as rare. */
    void searchLong(Read read, int newCount, ExactSearch search) {
        reset(read.length(), newCount);
        for (int strand = 0; strand < 2; strand++) {
            for (int seed = 0; seed < count; seed++) {
                intervals[strand][seed] =
                        search.find(read.strand(strand), offset(seed), offset(seed + 1) - offset(seed));
            }
        }
    }

    private void reset(int newReadLength, int newCount) {
        readLength = newReadLength;
        count = newCount;
        verified[0] = verified[1] = 0;
        if (intervals[0].length < count) {
            intervals[0] = new long[2 * count];
            intervals[1] = new long[2 * count];
        }
    }

    int count() {
        return count;
    }

    int offset(int seed) {
        return seed * readLength / count;
    }

    long interval(int strand, int seed) {
        return intervals[strand][seed];
    }

    /** How many places an unverified seed has. */
    long places(int strand, int seed) {
        return intervals[strand][seed] == VERIFIED ? Long.MAX_VALUE : Interval.size(intervals[strand][seed]);
    }

    /** The unverified seed with the fewest places; there must be one. */
    int rarest(int strand) {
        int rarest = 0;
        for (int seed = 1; seed < count; seed++) {
            rarest = places(strand, seed) < places(strand, rarest) ? seed : rarest;
        }
        return rarest;
    }

    void markVerified(int strand, int seed) {
        intervals[strand][seed] = VERIFIED;
        verified[strand]++;
    }

    int verified(int strand) {
        return verified[strand];
    }

    /** The strand whose proof is the weaker. */
    int laggingStrand() {
        return verified[0] <= verified[1] ? 0 : 1;
    }

    boolean isExhausted() {
        return verified[laggingStrand()] == count;
    }
}
