package dev.tammar.search.internal.mappability;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.index.internal.Index;
import java.util.Arrays;

/** A cache of the counts of blocks that had many matches, since the same few blocks recur all along a tandem repeat. */
final class RecentBlocks {
    private static final int SLOT_BITS = 12;
    private static final long GOLDEN_RATIO = 0x9E37_79B9_7F4A_7C15L;

    private final Index index;
    private final int length;
    private final long[] positions = new long[1 << SLOT_BITS];
    private final long[][] counts = new long[1 << SLOT_BITS][];

    /** Creates an empty cache for reads of {@code length} bases. */
    RecentBlocks(Index index, int length) {
        this.index = index;
        this.length = length;
        Arrays.fill(counts, new long[0]);
    }

    void remember(long block, int width, long[] source, int at) {
        positions[slot(block)] = block;
        counts[slot(block)] = Arrays.copyOfRange(source, at, at + width);
    }

    /**
     * If a block with the same sequence is cached, copies its counts to {@code target} at {@code at} and returns true.
     */
    boolean recall(long block, int width, long[] target, int at) {
        long[] known = counts[slot(block)];
        long span = length + width - 1L;
        if (known.length < width || index.lce().between(block, positions[slot(block)], span) < span) {
            return false;
        }
        System.arraycopy(known, 0, target, at, width);
        return true;
    }

    /** Returns a block's slot in the cache, from a hash of the first and the middle bases of its first read. */
    private int slot(long block) {
        long first = index.text().window(block) & Bases.firstBases(length);
        long middle = index.text().window(block + length / 2) & Bases.firstBases(length / 2);
        long mixed = (Long.hashCode(first) * GOLDEN_RATIO + Long.hashCode(middle)) * GOLDEN_RATIO;
        return (int) (mixed >>> (Long.SIZE - SLOT_BITS));
    }
}
