package dev.tammar.index.internal.search;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.text.Bases;

/**
 * The q-mer table of a full index, stored in its file.
 *
 * @param starts the first rank of each of the 4^q q-mers, followed by the number of suffixes
 */
public record StoredQmers(IntArray starts, int q) implements QmerTable {
    public static StoredQmers over(IntArray starts) {
        return new StoredQmers(starts, Long.numberOfTrailingZeros(starts.length() - 1) / 2);
    }

    @Override
    public long start(long word, int length) {
        return starts.get((word & Bases.firstBases(length)) >>> (Long.SIZE - 2 * q));
    }

    @Override
    public long end(long word, int length) {
        return starts.get(((word | ~Bases.firstBases(length)) >>> (Long.SIZE - 2 * q)) + 1);
    }
}
