package dev.tammar.compare.internal.strings;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.memory.LongArray;
import dev.tammar.core.internal.sort.ExternalSorter;
import dev.tammar.core.internal.sort.SortedCursor;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.Texts;
import dev.tammar.index.internal.search.Interval;

/**
 * Keeps the {@link SharedRanges} whose strings are maximal, and turns them into {@link CommonStrings}. A string is
 * maximal if none of its occurrences in the indexed genome can be extended and still be shared.
 *
 * <p>Idea: each shared range is an occurrence that cannot be extended. An occurrence that can be extended lies inside a
 * longer range, and so is not a range itself. Hence a string is maximal if it has as many ranges as occurrences. Ranges
 * are grouped by string, on either strand, through their suffix array intervals.
 */
final class MaximalityFilter implements AutoCloseable {
    private final Index index;
    private final SharedRanges ranges;
    private final Workspace workspace;
    /** For each range, the suffix array interval of its reverse complement, which is usually empty. */
    private final LongArray reverseIntervals;

    private final LongArray intervals;
    private long lastFrom;
    private long lastEnd;
    private long lastRange;

    MaximalityFilter(Index index, SharedRanges ranges, Workspace workspace) {
        this.index = index;
        this.ranges = ranges;
        this.workspace = workspace;
        reverseIntervals = LongArray.allocate(ranges.size());
        intervals = LongArray.allocate(ranges.size());
    }

    /**
     * Records that the reverse complement of the indexed genome's {@code length} bases at {@code from} occurs at
     * {@code position}. Each range inside that match gets its reverse interval.
     */
    void addReverseMatch(long from, long position, long length) {
        // These matches mostly arrive in descending order, so resume where the previous one stopped.
        long range = lastEndingBy(from + length);
        range = from < lastFrom && from + length < lastEnd ? Math.min(range, lastRange) : range;
        for (; range >= 0 && ranges.start(range) >= from; range--) {
            long occurrence = position + from + length - ranges.end(range);
            reverseIntervals.set(range, Texts.intervalAt(index, occurrence, length(range)));
        }
        lastFrom = from;
        lastEnd = from + length;
        lastRange = range;
    }

    private long lastEndingBy(long end) {
        long from = -1;
        long to = ranges.size() - 1;
        while (from < to) {
            long middle = (from + to + 1) >> 1;
            if (ranges.end(middle) <= end) {
                from = middle;
            } else {
                to = middle - 1;
            }
        }
        return from;
    }

    private long length(long range) {
        return ranges.end(range) - ranges.start(range);
    }

    CommonStrings choose() {
        try (IntArray representatives = IntArray.allocate(ranges.size());
                IntArray counts = IntArray.allocate(ranges.size())) {
            group(representatives, counts);
            CommonStrings strings = new CommonStrings();
            try (IntArray numbers = IntArray.allocate(ranges.size())) {
                for (long range = 0; range < ranges.size(); range++) {
                    long representative = representatives.get(range);
                    long own = intervals.get(range);
                    boolean palindrome = own == reverseIntervals.get(range);
                    if (counts.get(representative)
                            == Interval.size(own) + (palindrome ? 0 : Interval.size(reverseIntervals.get(range)))) {
                        numbers.set(range, strings.size());
                        int flags = (own == intervals.get(representative) ? 0 : CommonStrings.REVERSE)
                                | (palindrome ? CommonStrings.SELF_COMPLEMENTARY : 0);
                        strings.add(ranges.start(range), ranges.end(range), numbers.get(representative), flags);
                    }
                }
            }
            return strings;
        }
    }

    /**
     * Groups the ranges by string. Stores each range's first group member in {@code representatives}, and the group's
     * size at that member in {@code counts}.
     */
    private void group(IntArray representatives, IntArray counts) {
        try (ExternalSorter byString = new ExternalSorter(workspace)) {
            for (long range = 0; range < ranges.size(); range++) {
                intervals.set(range, Texts.intervalAt(index, ranges.start(range), length(range)));
                long rank = Interval.start(intervals.get(range));
                if (reverseIntervals.get(range) != Interval.EMPTY) {
                    rank = Math.min(rank, Interval.start(reverseIntervals.get(range)));
                }
                byString.add((rank << 32) | length(range), range);
            }
            long string = 0;
            long representative = 0;
            for (SortedCursor cursor = byString.sorted(); cursor.next(); string = cursor.key()) {
                representative = cursor.key() == string ? representative : cursor.value();
                representatives.set(cursor.value(), representative);
                counts.set(representative, counts.get(representative) + 1);
            }
        }
    }

    @Override
    public void close() {
        reverseIntervals.close();
        intervals.close();
    }
}
