package dev.tammar.index.internal.sort;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.index.internal.lce.RankedSample;
import java.util.SplittableRandom;

/**
 * Orders the tied sample suffixes in place, when there are too many for {@link TieRecursion} to fit the memory budget.
 *
 * <p>Idea: prefix doubling. Suffixes that tie in their first h bases are ordered by the provisional ranks of the
 * suffixes h bases later, and h doubles each round.
 *
 * <p>Cost: O(m log m) expected time for m sampled suffixes, and no extra memory.
 *
 * <p>Source: Larsson and Sadakane, "Faster suffix sorting", Theoretical Computer Science 387(3), 2007.
 */
final class TieDoubling {
    private final RankedSample sample;
    private final IntArray order;
    private final SplittableRandom pivots = new SplittableRandom(0);
    private long depth;

    TieDoubling(RankedSample sample, IntArray order) {
        this.sample = sample;
        this.order = order;
    }

    void run() {
        boolean anyTied = true;
        for (depth = sample.cover().period(); anyTied; depth *= 2) {
            anyTied = false;
            for (long start = 0; start < order.length(); ) {
                long end = SampleRanker.groupEnd(sample.lcp(), start);
                if (end - start > 1) {
                    anyTied = true;
                    split(start, end);
                    rename(start, end);
                }
                start = end;
            }
        }
    }

    private long key(long rank) {
        return sample.rank(order.get(rank) + depth) & ~SampleRanker.TIED;
    }

    /** Sorts one tied group by three-way quicksort, and starts a new group wherever the key changes. */
    private void split(long from, long to) {
        while (to - from > 1) {
            long pivot = key(pivots.nextLong(from, to));
            long below = from;
            long above = to;
            for (long next = from; next < above; ) {
                long key = key(next);
                if (key < pivot) {
                    swap(below++, next++);
                } else if (key > pivot) {
                    swap(next, --above);
                } else {
                    next++;
                }
            }
            if (below > from) {
                sample.lcp().set(below, 0);
            }
            if (above < to) {
                sample.lcp().set(above, 0);
            }
            split(from, below);
            from = above;
        }
    }

    private void swap(long first, long second) {
        long position = order.get(first);
        order.set(first, order.get(second));
        order.set(second, position);
    }

    private void rename(long from, long to) {
        long name = from;
        for (long rank = from; rank < to; rank++) {
            if (sample.lcp().get(rank) != SampleRanker.SAME_GROUP) {
                name = rank;
            }
            sample.ranks().set(sample.cover().sampleIndex(order.get(rank)), name | SampleRanker.TIED);
        }
    }
}
