package dev.tammar.index.internal.search;

import dev.tammar.core.internal.memory.IntArray;

/** The suffix array of a full index, which holds every position. */
public record StoredSuffixes(IntArray positions) implements Suffixes {
    @Override
    public long length() {
        return positions.length();
    }

    @Override
    public long get(long rank) {
        return positions.get(rank);
    }

    @Override
    public void locate(long[] ranks, int count) {
        IntArray stored = positions;
        for (int i = 0; i < count; i++) {
            ranks[i] = stored.get(ranks[i]);
        }
    }

    @Override
    public IntArray toArray() {
        return IntArray.over(positions.segment());
    }
}
