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
 * Turns the order of the sample's windows into ranks and LCP values.
 *
 * <p>Suffixes whose windows are equal form a tied group, and share the rank of its first as their name. Only those need
 * more work: {@link TieRecursion} or {@link TieDoubling} orders them, and Kasai's walk finds their LCP values.
 */
final class SampleRanker {
    /** In the LCP array: this suffix is tied with the one before. */
    static final long SAME_GROUP = IntArray.MAX_VALUE;

    /** In the ranks: this suffix's window is not unique. */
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

    /** Ranks sampled suffixes that are sorted by their windows, and leaves them in their final order. */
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

    /** Reads the first words of many suffixes at once, so that their cache misses overlap. Most differ within those. */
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

    /** Names the groups that start in a range, by their first rank or, if the order is final, each by its own. */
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

    /** Names a batch, given the name of the group that was under way, and returns that of its last. */
    private static int name(int firstRank, int count, int[] shared, int groupName, boolean orderIsFinal, int[] names) {
        for (int i = 0; i < count; i++) {
            // Only SAME_GROUP is negative here.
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

    /** Kasai's walk, a period a step: a suffix shares at most a period less than the one a period before it. */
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
