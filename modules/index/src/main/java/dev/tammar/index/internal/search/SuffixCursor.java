package dev.tammar.index.internal.search;

import java.util.Objects;

/**
 * Reads a range of the suffix array in order, locating a batch of suffixes at a time. One instance serves one thread.
 */
public final class SuffixCursor {
    private static final int BATCH = 256;

    private final Suffixes suffixes;
    private final long[] batch;
    private final long end;
    private long nextRank;
    private int size;
    private int taken;

    SuffixCursor(Suffixes suffixes, long from, long to) {
        this.suffixes = suffixes;
        batch = new long[Math.clamp(to - from, 0, BATCH)];
        nextRank = from;
        end = to;
    }

    /** Returns the text position of the next suffix. The range must not be exhausted. */
    public long next() {
        if (taken == size) {
            refill();
        }
        return batch[taken++];
    }

    private void refill() {
        size = (int) Math.min(BATCH, end - nextRank);
        taken = Objects.checkIndex(0, size);
        for (int i = 0; i < size; i++) {
            batch[i] = nextRank++;
        }
        suffixes.locate(batch, size);
    }
}
