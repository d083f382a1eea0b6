package dev.tammar.index.internal.search;

import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.bwt.Bwt;

/**
 * The {@link SeedBatch} of a compact index, which uses backward search.
 *
 * <p>Idea: each step of a binary search would have to locate a suffix, which is slow in a compact index. So seeds are
 * searched backward, one base a step, and 64 seeds take each step together. Binary search remains only for seeds that
 * were added with {@link #addWithin}.
 */
final class BackwardSeedBatch extends SeedBatch {
    private final BackwardSearch search;
    private final Bwt bwt;

    // The up to 64 backward searches in progress. Each has its seed, the number of bases still to prepend, and its
    // interval so far.
    private final int[] seeds = new int[Long.SIZE];
    private final int[] left = new int[Long.SIZE];
    private final long[] starts = new long[Long.SIZE];
    private final long[] ends = new long[Long.SIZE];
    private int lanes;

    BackwardSeedBatch(PackedText text, Suffixes suffixes, BackwardSearch search) {
        super(text, suffixes, search);
        this.search = search;
        bwt = search.bwt();
    }

    @Override
    void readBuckets(int from, int to) {
        for (int first = from; first < to; first += Long.SIZE) {
            int end = Math.min(to, first + Long.SIZE);
            for (int seed = first; seed < end; seed++) {
                begin(seed, Math.min(length(seed), search.q()));
            }
            for (int lane = finish(false) - 1; lane >= 0; lane--) {
                setBucket(seeds[lane], starts[lane], ends[lane]);
            }
            addPaddedSuffixes(first, end);
        }
    }

    /**
     * Widens the bucket of each q-mer that ends in A to include the shorter suffixes that equal it when padded with A.
     */
    private void addPaddedSuffixes(int from, int to) {
        for (int seed = from; seed < to; seed++) {
            int length = Math.min(length(seed), search.q());
            int unpadded = BackwardSearch.unpaddedLength(word(seed), length);
            if (unpadded == 0) {
                setBucket(seed, 0, Interval.end(bucket(seed)));
            } else if (unpadded < length) {
                begin(seed, unpadded);
            }
        }
        for (int lane = finish(false) - 1; lane >= 0; lane--) {
            setBucket(seeds[lane], starts[lane], Interval.end(bucket(seeds[lane])));
        }
    }

    @Override
    void prepareSearch(int from, int to) {
        for (int seed = from; seed < to; seed++) {
            setBucket(seed, 0, bwt.length());
        }
    }

    @Override
    int searchWholeSeeds(int[] queued, int count) {
        int others = 0;
        for (int i = 0; i < count; i++) {
            int seed = queued[i];
            if (isWhole(seed) && bucketSize(seed) > 0) {
                begin(seed, length(seed));
            } else {
                queued[others++] = seed;
            }
            if (lanes == Long.SIZE || i == count - 1) {
                for (int lane = finish(true) - 1; lane >= 0; lane--) {
                    setInterval(seeds[lane], starts[lane], ends[lane]);
                }
            }
        }
        return others;
    }

    private void begin(int seed, int length) {
        long interval = search.ofLastBases(word(seed), length);
        seeds[lanes] = seed;
        left[lanes] = search.stepsFor(length);
        starts[lanes] = Interval.start(interval);
        ends[lanes++] = Interval.end(interval);
    }

    /** Runs all searches in progress to completion, and returns their number. */
    private int finish(boolean stopWhenAbsent) {
        int count = lanes;
        long active = 0;
        for (int lane = 0; lane < count; lane++) {
            active |= (long) Integer.signum(left[lane]) << lane;
        }
        while (active != 0) {
            bwt.prefetch(starts, 0, active);
            bwt.prefetch(ends, 0, active);
            active = step(active, stopWhenAbsent ? 1 : 0);
        }
        lanes = 0;
        return count;
    }

    /**
     * Prepends one base to each search whose bit is set in {@code active}. Returns the bits of the searches that still
     * have bases left and at least {@code leastSize} hits.
     */
    private long step(long active, int leastSize) {
        long done = 0;
        for (long rest = active; rest != 0; rest &= rest - 1) {
            int lane = Long.numberOfTrailingZeros(rest);
            int base = BackwardSearch.baseAt(word(seeds[lane]), --left[lane]);
            starts[lane] = bwt.prepend(base, starts[lane]);
            ends[lane] = bwt.prepend(base, ends[lane]);
            done |= (((left[lane] - 1L) | (ends[lane] - starts[lane] - leastSize)) >>> 63) << lane;
        }
        return active ^ done;
    }
}
