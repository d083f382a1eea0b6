package dev.tammar.index.internal.sort;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.Breaks;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.work.Parallel;
import dev.tammar.index.internal.lce.DifferenceCover;
import dev.tammar.index.internal.lce.RankedSample;
import dev.tammar.index.internal.lce.WordLce;

/**
 * Computes the ranks and LCP values of the sampled suffixes, which arrive sorted only by their windows: their first
 * period + 1 bases.
 *
 * <p>Suffixes with equal windows form a tied group. The rank of the group's first member serves as the name of them
 * all. Only tied suffixes need more work: {@link TieRecursion} or {@link TieDoubling} orders them, and Kasai's
 * algorithm finds their LCP values.
 */
final class SampleRanker {
    /** A marker in the LCP array: this suffix has the same first period + 1 bases as the previous one. */
    static final long SAME_GROUP = IntArray.MAX_VALUE;

    /** A flag in the rank array: another sampled suffix has the same first period + 1 bases as this one. */
    static final long TIED = 1L << 31;

    private static final int STEP = 1 << 16;
    private static final int BATCH = 1024;

    private final PackedText text;
    private final DifferenceCover cover;
    private final IntArray order;
    private final RankedSample sample;

    private SampleRanker(PackedText text, DifferenceCover cover, IntArray order) {
        this.text = text;
        this.cover = cover;
        this.order = order;
        IntArray ranks = IntArray.allocate(cover.sampleSlots(text.length()));
        sample = new RankedSample(cover, ranks, IntArray.allocate(order.length()));
    }

    /**
     * Ranks the sampled suffixes in {@code order}, which are sorted by their first period + 1 bases, and finishes
     * sorting {@code order}.
     */
    static RankedSample fromWindowOrder(PackedText text, DifferenceCover cover, IntArray order, SortPlan plan) {
        return new SampleRanker(text, cover, order).rank(plan, false);
    }

    static RankedSample fromFinalOrder(PackedText text, DifferenceCover cover, IntArray order, SortPlan plan) {
        return new SampleRanker(text, cover, order).rank(plan, true);
    }

    private RankedSample rank(SortPlan plan, boolean orderIsFinal) {
        try {
            int threads = plan.threads();
            Parallel.forRanges(threads, order.length(), STEP, this::compareWindows);
            Parallel.forRanges(threads, order.length(), STEP, (from, to) -> nameGroups(from, to, orderIsFinal));
            if (!orderIsFinal && !new TieRecursion(sample, order, threads).runWithin(plan.recursionBytes())) {
                new TieDoubling(sample, order).run();
            }
            long cycles = sample.ranks().length() / cover.size();
            Parallel.forRanges(threads, cycles, cycles / threads + 1, this::extendTiedLcps);
            return sample;
        } catch (RuntimeException | Error e) {
            sample.close();
            throw e;
        }
    }

    /**
     * Stores the LCP of each suffix in {@code [from, to)} with the previous one, or {@link #SAME_GROUP} if their first
     * period + 1 bases are equal. The first 32 bases, which usually decide, are read in batches so that cache misses
     * overlap.
     */
    private void compareWindows(long from, long to) {
        int[] sorted = new int[BATCH + 1];
        long[] positions = new long[BATCH + 1];
        long[] words = new long[BATCH + 1];
        int[] shared = new int[BATCH];
        for (long before = Math.max(from - 1, 0); before + 1 < to; before += BATCH) {
            int count = (int) Math.min(BATCH + 1, to - before);
            order.copyTo(before, sorted, count);
            widen(sorted, count, positions);
            text.windows(positions, count, words);
            compareNeighbours(count, positions, words, shared);
            sample.lcp().copyFrom(before + 1, shared, count - 1);
        }
    }

    private static void widen(int[] values, int count, long[] positions) {
        for (int i = 0; i < count; i++) {
            positions[i] = Integer.toUnsignedLong(values[i]);
        }
    }

    private void compareNeighbours(int count, long[] positions, long[] words, int[] shared) {
        int most = Math.min(Bases.PER_WORD, cover.period() + 1);
        Breaks breaks = text.breaks();
        boolean wasNear = breaks.isNear(positions[0]);
        for (int i = 1; i < count; i++) {
            int matches = Bases.leadingMatches(words[i - 1] ^ words[i]);
            boolean isNear = breaks.isNear(positions[i]);
            shared[i - 1] = matches < most && !isNear && !wasNear
                    ? matches
                    : (int) compareWindow(positions[i - 1], positions[i]);
            wasNear = isNear;
        }
    }

    private long compareWindow(long before, long position) {
        int window = cover.period() + 1;
        int limit = Math.min(text.suffixLength(before, window), text.suffixLength(position, window));
        long shared = WordLce.between(text, before, position, 0, limit);
        return shared == window ? SAME_GROUP : shared;
    }

    /**
     * Stores provisional ranks for the groups that start in {@code [from, to)}. Each suffix gets the rank of its
     * group's first member, or its own rank if {@code orderIsFinal}.
     */
    private void nameGroups(long from, long to, boolean orderIsFinal) {
        long start = from;
        while (start < to && sample.lcp().get(start) == SAME_GROUP) {
            start++;
        }
        long end = start < to ? groupEnd(sample.lcp(), to - 1) : start;
        int[] shared = new int[BATCH + 1];
        int[] slots = new int[BATCH];
        int[] names = new int[BATCH];
        int groupName = 0;
        for (; start < end; start += BATCH) {
            int count = (int) Math.min(BATCH, end - start);
            shared[count] = 0;
            sample.lcp().copyTo(start, shared, (int) Math.min(count + 1, end - start));
            groupName = name((int) start, count, shared, groupName, orderIsFinal, names);
            order.copyTo(start, slots, count);
            toSlots(slots, count);
            sample.ranks().scatter(slots, names, count);
        }
    }

    /**
     * Writes the provisional ranks of one batch to {@code names}. {@code groupName} is the provisional rank of the
     * suffix just before the batch. Returns that of the batch's last suffix.
     */
    private static int name(int firstRank, int count, int[] shared, int groupName, boolean orderIsFinal, int[] names) {
        for (int i = 0; i < count; i++) {
            // As an int, SAME_GROUP is the only negative LCP value.
            groupName = shared[i] < 0 && !orderIsFinal ? groupName : firstRank + i;
            names[i] = groupName | ((shared[i] | shared[i + 1]) & (int) TIED);
        }
        return groupName;
    }

    private void toSlots(int[] positions, int count) {
        for (int i = 0; i < count; i++) {
            positions[i] = (int) cover.sampleIndex(Integer.toUnsignedLong(positions[i]));
        }
    }

    static long groupEnd(IntArray lcp, long start) {
        long end = start + 1;
        while (end < lcp.length() && lcp.get(end) == SAME_GROUP) {
            end++;
        }
        return end;
    }

    /**
     * Computes the LCP values of the tied suffixes by Kasai's algorithm, in steps of one period. A suffix's LCP is at
     * least that of the suffix one period earlier, minus the period.
     */
    private void extendTiedLcps(long fromCycle, long toCycle) {
        long[] carried = new long[cover.size()];
        for (long cycle = fromCycle; cycle < toCycle; cycle++) {
            extendCycle(cycle, carried);
        }
    }

    private void extendCycle(long cycle, long[] carried) {
        for (int slot = 0; slot < carried.length; slot++) {
            long index = cycle * carried.length + slot;
            long marked = sample.ranks().get(index);
            long shared = 0;
            if (marked >= TIED) {
                long rank = marked - TIED;
                sample.ranks().set(index, rank);
                shared = rank == 0 ? 0 : WordLce.between(text, order.get(rank - 1), order.get(rank), carried[slot]);
                sample.lcp().set(rank, shared);
            }
            carried[slot] = Math.max(shared - cover.period(), 0);
        }
    }
}
