package dev.tammar.compare.internal.strings;

import dev.tammar.core.internal.memory.IntArray;

/**
 * A set of substrings of the pivot (the indexed genome), such as those that another genome also contains. It is stored
 * as ranges of the pivot, each standing for all its substrings. No range contains another, so starts and ends both
 * ascend. Ranges shorter than the minimum length may be missing.
 */
public final class SharedRanges implements AutoCloseable {
    private final IntArray ranges = IntArray.allocate(64);
    private long size;

    public long size() {
        return size;
    }

    long byteSize() {
        return ranges.byteSize();
    }

    public long start(long range) {
        return ranges.get(2 * range);
    }

    public long end(long range) {
        return ranges.get(2 * range + 1);
    }

    /** Counts the positions that lie in at least one range. */
    public long coveredBases() {
        long bases = 0;
        for (long range = 0; range < size; range++) {
            bases += end(range) - Math.max(start(range), range == 0 ? 0 : end(range - 1));
        }
        return bases;
    }

    void clear() {
        size = 0;
    }

    /** Appends a range, unless an earlier one contains it. Ranges must be added in order of their starts. */
    public void add(long start, long end) {
        if (size == 0 || end > end(size - 1)) {
            size += size > 0 && start == start(size - 1) ? 0 : 1;
            ranges.put(2 * size - 1, end);
            ranges.set(2 * size - 2, start);
        }
    }

    /** Intersects this set with {@code other}, and drops ranges shorter than {@code minLength}. */
    public void retain(SharedRanges other, int minLength) {
        try (SharedRanges both = new SharedRanges()) {
            both.setIntersection(this, other, minLength);
            setCopy(both);
        }
    }

    void setCopy(SharedRanges source) {
        clear();
        for (long range = 0; range < source.size; range++) {
            add(source.start(range), source.end(range));
        }
    }

    /** Replaces this set with the intersection of two others, without ranges shorter than {@code minLength}. */
    void setIntersection(SharedRanges first, SharedRanges second, int minLength) {
        clear();
        long firstEnd = 0;
        long secondEnd = 0;
        for (long i = 0, j = 0; i < first.size || j < second.size; ) {
            boolean isFirst = first.precedes(i, second, j);
            long start = isFirst ? first.start(i) : second.start(j);
            firstEnd = isFirst ? first.end(i++) : firstEnd;
            secondEnd = isFirst ? secondEnd : second.end(j++);
            if (Math.min(firstEnd, secondEnd) - start >= minLength) {
                add(start, Math.min(firstEnd, secondEnd));
            }
        }
    }

    /** Replaces this set with the union of two others. */
    void setUnion(SharedRanges first, SharedRanges second) {
        clear();
        for (long i = 0, j = 0; i < first.size || j < second.size; ) {
            if (first.precedes(i, second, j)) {
                add(first.start(i), first.end(i++));
            } else {
                add(second.start(j), second.end(j++));
            }
        }
    }

    private boolean precedes(long range, SharedRanges other, long otherRange) {
        return otherRange == other.size || (range < size && start(range) <= other.start(otherRange));
    }

    /** Drops each range that lies entirely within a range of {@code other}. */
    void removeWithin(SharedRanges other) {
        long count = size;
        long reach = 0;
        size = 0;
        for (long range = 0, next = 0; range < count; range++) {
            for (; next < other.size && other.start(next) <= start(range); next++) {
                reach = other.end(next);
            }
            if (end(range) > reach) {
                add(start(range), end(range));
            }
        }
    }

    @Override
    public void close() {
        ranges.close();
    }
}
