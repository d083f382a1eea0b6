package dev.tammar.mapper.internal;

import dev.tammar.index.internal.search.ExactSearch;
import dev.tammar.index.internal.search.Interval;
import dev.tammar.index.internal.search.SeedBatch;

/**
 * Disjoint seeds along both strands of a read, with their intervals of the suffix array, and which are verified.
 *
 * <p>This is the proof, by pigeonhole: a place with fewer than s mismatches matches one of any s disjoint seeds exactly.
 * Most reads need only some of their seeds, so those with the commonest q-mers are not searched until they are wanted.
 */
final class Tiling {
    /** Added to the bucket size of a seed that is not searched yet, so that it counts as commoner than any that is. */
    private static final long UNSEARCHED = 1L << 40;

    private static final long VERIFIED = Long.MAX_VALUE;

    // By strand * count + seed.
    private long[] intervals = new long[32];
    private long[] places = new long[intervals.length];
    private int[] pending = new int[intervals.length];

    private final int[] verified = new int[2];
    private int readLength;
    private int count;
    private int unsearched;

    /** Queues a read's seeds, {@code count} a strand, for {@link #take}. */
    static void request(Read read, int count, SeedBatch batch) {
        read.firstSeed = batch.size();
        read.seedCount = count;
        int length = seedLength(read.length(), count);
        for (int strand = 0; strand < 2; strand++) {
            for (int seed = 0; seed < count; seed++) {
                batch.add(read.strand(strand).window(seed * read.length() / count), length);
            }
        }
    }

    /** Once the batch has read its table, leaves only so many seeds of each strand to search: the rarest. */
    static void skipCommonest(Read read, int kept, SeedBatch batch) {
        for (int strand = 0; strand < 2; strand++) {
            int first = read.firstSeed + strand * read.seedCount;
            for (int left = read.seedCount; left > kept; left--) {
                batch.skip(commonest(batch, first, first + read.seedCount));
            }
        }
    }

    private static int commonest(SeedBatch batch, int from, int to) {
        long most = 0;
        for (int seed = from; seed < to; seed++) {
            most = Math.max(most, batch.isSkipped(seed) ? 0 : (batch.bucketSize(seed) << 30) | seed);
        }
        return (int) most & ((1 << 30) - 1);
    }

    private static int seedLength(int readLength, int count) {
        return Math.min(SeedBatch.MAX_LENGTH, readLength / Math.max(count, 1));
    }

    /** Becomes the tiling that was requested for a read, once the batch is searched. */
    void take(Read read, SeedBatch batch) {
        reset(read.length(), read.seedCount);
        for (int slot = 0; slot < 2 * count; slot++) {
            if (batch.isSkipped(read.firstSeed + slot)) {
                places[slot] = UNSEARCHED + batch.bucketSize(read.firstSeed + slot);
                unsearched++;
            } else {
                setSearched(read, slot, batch.interval(read.firstSeed + slot));
            }
        }
    }

    /** A seed was searched with A for any other letter, but matches nowhere if it has one. */
    private void setSearched(Read read, int slot, long interval) {
        boolean matchable = !read.strand(0).hasOthers() || isAllBases(read, slot);
        intervals[slot] = matchable ? interval : Interval.EMPTY;
        places[slot] = Interval.size(intervals[slot]);
    }

    private boolean isAllBases(Read read, int slot) {
        int length = seedLength(readLength, count);
        return read.strand(slot / count).basesFrom(offset(slot % count), length) == length;
    }

    boolean hasUnsearched() {
        return unsearched > 0;
    }

    /** Searches the rarest of the skipped seeds, as many as each strand lacks of {@code wanted} verified ones. */
    void searchMore(Read read, int wanted, SeedBatch batch) {
        batch.clear();
        for (int strand = 0; strand < 2; strand++) {
            for (int lacking = wanted - verified[strand]; lacking > 0; lacking--) {
                int seed = rarestFrom(strand, UNSEARCHED);
                if (seed < 0) {
                    break;
                }
                places[strand * count + seed] = 0;
                pending[batch.size()] = strand * count + seed;
                batch.add(read.strand(strand).window(offset(seed)), seedLength(readLength, count));
            }
        }
        batch.search();
        for (int i = 0; i < batch.size(); i++) {
            setSearched(read, pending[i], batch.interval(i));
        }
        unsearched -= batch.size();
    }

    /** Becomes a tiling of seeds that are as long as their number allows, and so as rare. */
    void searchLong(Read read, int newCount, ExactSearch search) {
        reset(read.length(), newCount);
        for (int slot = 0; slot < 2 * count; slot++) {
            int seed = slot % count;
            intervals[slot] = search.find(read.strand(slot / count), offset(seed), offset(seed + 1) - offset(seed));
            places[slot] = Interval.size(intervals[slot]);
        }
    }

    private void reset(int newReadLength, int newCount) {
        readLength = newReadLength;
        count = newCount;
        verified[0] = verified[1] = unsearched = 0;
        if (intervals.length < 2 * count) {
            intervals = new long[4 * count];
            places = new long[intervals.length];
            pending = new int[intervals.length];
        }
    }

    int count() {
        return count;
    }

    int offset(int seed) {
        return seed * readLength / count;
    }

    long interval(int strand, int seed) {
        return intervals[strand * count + seed];
    }

    /** How many places a seed has; more than any text if it is verified, or not searched. */
    long places(int strand, int seed) {
        return places[strand * count + seed];
    }

    /** The unverified seed with the fewest places; any seed if there is none. */
    int rarest(int strand) {
        return Math.max(rarestFrom(strand, 0), 0);
    }

    private int rarestFrom(int strand, long least) {
        int rarest = -1;
        long fewest = VERIFIED;
        for (int seed = 0; seed < count; seed++) {
            long found = places(strand, seed);
            if (found >= least && found < fewest) {
                rarest = seed;
                fewest = found;
            }
        }
        return rarest;
    }

    void markVerified(int strand, int seed) {
        places[strand * count + seed] = VERIFIED;
        verified[strand]++;
    }

    boolean isVerified(int strand, int seed) {
        return places(strand, seed) == VERIFIED;
    }

    int verified(int strand) {
        return verified[strand];
    }

    /** Whether a seed that was searched is not verified. */
    boolean hasUnverified() {
        return verified[0] + verified[1] + unsearched < 2 * count;
    }

    /** The strand whose proof is the weaker. */
    int laggingStrand() {
        return verified[0] <= verified[1] ? 0 : 1;
    }

    boolean isExhausted() {
        return verified[laggingStrand()] == count;
    }
}
