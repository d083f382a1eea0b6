package dev.tammar.mapper.internal;

import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.index.internal.search.ExactSearch;
import dev.tammar.index.internal.search.Interval;
import dev.tammar.index.internal.search.SeedBatch;

/**
 * Disjoint seeds along both strands of a read. Each is unsearched, then has its interval of the suffix array, and then
 * is verified.
 *
 * <p>This is the proof, by pigeonhole: a place with fewer than s mismatches matches one of any s disjoint seeds exactly.
 * Most reads need only some of their seeds, so they are searched as they are wanted, those with the rarest q-mers first.
 */
final class Tiling {
    /** A seed with so few places costs less to verify than another does to search. */
    private static final int FEW_PLACES = 8;

    // A key is a size above a seed's number, so the least key names the rarest seed.
    private static final int SEED_BITS = 16;
    private static final int SEED_MASK = (1 << SEED_BITS) - 1;
    private static final long ABSENT = Long.MAX_VALUE & ~SEED_MASK;

    private final PackedQuery[] strands;
    private final SeedBatch batch;

    // By slot, which is strand * count + seed. A seed has a key in one of the first two, until it is verified.
    private long[] unsearched = new long[0];
    private long[] unverified = new long[0];
    private long[] intervals = new long[0];

    private int[] offsets = {0};
    private int[] queuedSlots = new int[0];
    private int queued;

    // By strand, the seeds that are queued or searched, that have any place, that have few, and that are verified.
    private final int[] searched = new int[2];
    private final int[] matched = new int[2];
    private final int[] rare = new int[2];
    private final int[] verified = new int[2];

    private long mostPlaces;
    private int count;
    private int seedLength;
    private int firstInBatch;

    Tiling(PackedQuery[] strands, SeedBatch batch) {
        this.strands = strands;
        this.batch = batch;
    }

    /** Starts over with so many seeds a strand, and adds them to the batch. */
    void request(int newCount) {
        reset(newCount);
        firstInBatch = batch.size();
        for (PackedQuery strand : strands) {
            for (int seed = 0; seed < count; seed++) {
                batch.add(strand.window(offsets[seed]), seedLength);
            }
        }
    }

    /** Call once the batch has read its table. */
    void takeBucketSizes() {
        for (int seed = 0; seed < count; seed++) {
            unsearched[seed] = key(batch.bucketSize(firstInBatch + seed), seed);
            unsearched[count + seed] = key(batch.bucketSize(firstInBatch + count + seed), seed);
            unverified[seed] = unverified[count + seed] = ABSENT;
        }
    }

    /**
     * Queues the seeds that each strand lacks of so many with few places, and says whether there were any. A poor hit
     * asks for many and may soon be beaten, so a strand's searched seeds at most double. A lone seed that matches gets
     * a second, or a copy that differs only there would go unseen.
     */
    boolean queueUpTo(int wanted) {
        for (int strand = 0; strand < 2; strand++) {
            int lacking = Math.max(wanted - rare[strand], matched[strand] == 1 ? 1 : 0);
            queue(strand, Math.min(lacking, searched[strand]));
        }
        return queued > 0;
    }

    /** Queues so many more seeds of a strand, the rarest, as far as it has them. */
    void queue(int strand, int seeds) {
        for (int left = Math.min(seeds, count - searched[strand]); left > 0; left--) {
            int slot = strand * count + leastOf(unsearched, strand);
            unsearched[slot] = ABSENT;
            searched[strand]++;
            queuedSlots[queued++] = slot;
            batch.queue(firstInBatch + slot);
        }
    }

    /** Takes the intervals of the queued seeds from the batch, which has searched them. */
    void collect() {
        for (int i = 0; i < queued; i++) {
            int slot = queuedSlots[i];
            int strand = slot < count ? 0 : 1;
            int seed = slot - strand * count;
            // A seed was searched with A for any other letter, but matches nowhere if it has one.
            boolean matchable = strands[strand].basesFrom(offsets[seed], seedLength) == seedLength;
            setInterval(strand, seed, matchable ? batch.interval(firstInBatch + slot) : Interval.EMPTY);
        }
        queued = 0;
    }

    /** Starts over with so many seeds a strand, and searches them all. */
    void searchAll(int newCount) {
        request(newCount);
        batch.readTable();
        takeBucketSizes();
        searchTheRest();
    }

    void searchTheRest() {
        queue(0, count);
        queue(1, count);
        searchQueued();
    }

    /** Searches the queued seeds of this read alone. */
    void searchQueued() {
        batch.searchQueued();
        collect();
    }

    /** Starts over with seeds that are as long as their number allows, and so as rare, and searches them all. */
    void searchLong(int newCount, ExactSearch search) {
        reset(newCount);
        for (int strand = 0; strand < 2; strand++) {
            searched[strand] = count;
            for (int seed = 0; seed < count; seed++) {
                unsearched[strand * count + seed] = ABSENT;
                setInterval(
                        strand, seed, search.find(strands[strand], offsets[seed], offsets[seed + 1] - offsets[seed]));
            }
        }
    }

    /** A seed with no place is verified as it is. */
    private void setInterval(int strand, int seed, long interval) {
        long places = Interval.size(interval);
        intervals[strand * count + seed] = interval;
        unverified[strand * count + seed] = places == 0 ? ABSENT : key(places, seed);
        verified[strand] += places == 0 ? 1 : 0;
        matched[strand] += places == 0 ? 0 : 1;
        mostPlaces = Math.max(mostPlaces, places);
        rare[strand] += places <= FEW_PLACES ? 1 : 0;
    }

    private void reset(int newCount) {
        int readLength = strands[0].length();
        if (newCount != count || offsets[count] != readLength) {
            layOut(newCount, readLength);
        }
        searched[0] = searched[1] = matched[0] = matched[1] = rare[0] = rare[1] = verified[0] = verified[1] = 0;
        mostPlaces = queued = 0;
    }

    private void layOut(int newCount, int readLength) {
        count = newCount;
        if (intervals.length < 2 * count) {
            intervals = new long[4 * count];
            unsearched = new long[intervals.length];
            unverified = new long[intervals.length];
            queuedSlots = new int[intervals.length];
            offsets = new int[intervals.length];
        }
        for (int seed = 0; seed < count; seed++) {
            offsets[seed] = seed * readLength / count;
        }
        offsets[count] = readLength;
        seedLength = Math.min(SeedBatch.MAX_LENGTH, readLength / Math.max(count, 1));
    }

    private static long key(long size, int seed) {
        return (size << SEED_BITS) | seed;
    }

    private int leastOf(long[] keys, int strand) {
        long least = ABSENT;
        for (int slot = strand * count; slot < (strand + 1) * count; slot++) {
            long lower = keys[slot] - least;
            least += lower & (lower >> 63);
        }
        return (int) least & SEED_MASK;
    }

    int count() {
        return count;
    }

    int offset(int seed) {
        return offsets[seed];
    }

    long interval(int strand, int seed) {
        return intervals[strand * count + seed];
    }

    /** How many places a seed has; more than any text if it is verified, or not searched. */
    long places(int strand, int seed) {
        return unverified[strand * count + seed] >>> SEED_BITS;
    }

    /** The searched but unverified seed with the fewest places; any seed if there is none. */
    int rarest(int strand) {
        return leastOf(unverified, strand);
    }

    void markVerified(int strand, int seed) {
        unverified[strand * count + seed] = ABSENT;
        verified[strand]++;
    }

    boolean isVerified(int strand, int seed) {
        return unverified[strand * count + seed] == ABSENT && unsearched[strand * count + seed] == ABSENT;
    }

    int verified(int strand) {
        return verified[strand];
    }

    /** How many of a strand's searched seeds have any place. */
    int matched(int strand) {
        return matched[strand];
    }

    /** Whether a seed with few places waits to be verified, given that those come first. */
    boolean hasRareUnverified(int strand) {
        return rare[strand] > verified[strand];
    }

    /** The places of the commonest seed that was searched. */
    long mostPlaces() {
        return mostPlaces;
    }

    /** The strand whose proof is the weaker. */
    int laggingStrand() {
        return verified[0] <= verified[1] ? 0 : 1;
    }

    boolean isExhausted() {
        return verified[laggingStrand()] == count;
    }
}
