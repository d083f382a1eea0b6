package dev.tammar.compare.internal.strings;

import dev.tammar.core.internal.memory.IntArray;

/**
 * The ranges of the pivot whose strings all genomes so far hold: their matching statistics, intersected. Only ranges
 * that lie within no other are kept, so starts and ends both ascend. Those below the least length may be missing.
 */
public final class SharedRanges implements AutoCloseable {
    private final IntArray ranges = IntArray.allocate(64);
    private long size;

    public long size() {
        return size;
    }

    public long start(long range) {
        return ranges.get(2 * range);
    }

    public long end(long range) {
        return ranges.get(2 * range + 1);
    }

    /** Starts must not descend. A range within another is left out. */
    public void add(long start, long end) {
        if (size == 0 || end > end(size - 1)) {
            size += size > 0 && start == start(size - 1) ? 0 : 1;
            ranges.put(2 * size - 2, start);
            ranges.put(2 * size - 1, end);
        }
    }

    /** Keeps what other shared ranges have too, where that is at least {@code minLength} long. */
    public void retain(SharedRanges other, int minLength) {
        try (SharedRanges both = new SharedRanges()) {
            long mine = 0;
            long theirs = 0;
            long myEnd = 0;
            long theirEnd = 0;
            while (mine < size || theirs < other.size) {
                boolean mineNext = theirs == other.size || (mine < size && start(mine) <= other.start(theirs));
                long start = mineNext ? start(mine) : other.start(theirs);
                myEnd = mineNext ? end(mine++) : myEnd;
                theirEnd = mineNext ? theirEnd : other.end(theirs++);
                if (Math.min(myEnd, theirEnd) - start >= minLength) {
                    both.add(start, Math.min(myEnd, theirEnd));
                }
            }
            size = 0;
            for (long range = 0; range < both.size; range++) {
                add(both.start(range), both.end(range));
            }
        }
    }

    @Override
    public void close() {
        ranges.close();
    }
}
