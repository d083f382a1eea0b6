package dev.tammar.index.internal.lce;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.work.Parallel;

/**
 * Answers range minimum queries on an array in constant time, with about 5% extra memory.
 *
 * <p>Idea: a range is at most two partial blocks of 32 values, two partial superblocks of 32 blocks, and whole
 * superblocks. The first four are scanned; the rest is the union of two entries of a sparse table.
 *
 * @param blockMinima the minimum of each block
 * @param sparseTable at {@code level * superblocks + s}, the leftmost block with the least minimum among the 2^level
 *     superblocks that start at superblock s
 */
public record RangeMinimum(IntArray values, IntArray blockMinima, IntArray sparseTable) implements AutoCloseable {
    private static final int BITS = 5;
    private static final int FAN = 1 << BITS;

    public static RangeMinimum of(IntArray values, int threads) {
        long blocks = blockCount(values.length());
        long superblocks = blocks >>> BITS;
        IntArray minima = IntArray.allocate(blocks);
        Parallel.forRanges(threads, blocks, 1 << 16, (from, to) -> {
            for (long block = from; block < to; block++) {
                minima.set(block, least(values, block << BITS, (block + 1) << BITS) >>> 31);
            }
        });
        IntArray table = IntArray.allocate(sparseTableLength(values.length()));
        for (long s = 0; s < superblocks; s++) {
            table.set(s, leftmost(minima, s << BITS, (s + 1) << BITS));
        }
        for (int level = 1; level < levels(superblocks); level++) {
            long below = (level - 1) * superblocks;
            for (long s = 0; s + (1L << level) <= superblocks; s++) {
                long right = table.get(below + s + (1L << (level - 1)));
                table.set(below + superblocks + s, lesser(minima, table.get(below + s), right));
            }
        }
        return new RangeMinimum(values, minima, table);
    }

    public static long blockCount(long length) {
        return length >>> BITS;
    }

    public static long sparseTableLength(long length) {
        long superblocks = length >>> (2 * BITS);
        return superblocks * levels(superblocks);
    }

    private static int levels(long superblocks) {
        return Long.SIZE - Long.numberOfLeadingZeros(superblocks);
    }

    /** Returns the least value in {@code [from, to)}. The range must not be empty. */
    public long minimum(long from, long to) {
        return values.get(leftmostMinimum(from, to));
    }

    /** Returns the index of the first occurrence of the least value in {@code [from, to)}. */
    public long leftmostMinimum(long from, long to) {
        long firstBlock = (from + FAN - 1) >>> BITS;
        long endBlock = to >>> BITS;
        if (firstBlock >= endBlock) {
            return leftmost(values, from, to);
        }
        long block = leftmostBlock(firstBlock, endBlock);
        long inner = blockMinima.get(block);
        long head = least(values, from, firstBlock << BITS);
        long tail = least(values, endBlock << BITS, to);
        if (head >>> 31 <= Math.min(inner, tail >>> 31)) {
            return from + offsetOf(head);
        }
        return inner <= tail >>> 31
                ? leftmost(values, block << BITS, (block + 1) << BITS)
                : (endBlock << BITS) + offsetOf(tail);
    }

    private long leftmostBlock(long from, long to) {
        long first = (from + FAN - 1) >>> BITS;
        long end = to >>> BITS;
        if (first >= end) {
            return leftmost(blockMinima, from, to);
        }
        int level = levels(end - first) - 1;
        long row = level * (blockMinima.length() >>> BITS);
        long best = lesser(blockMinima, sparseTable.get(row + first), sparseTable.get(row + end - (1L << level)));
        if (from < first << BITS) {
            best = lesser(blockMinima, leftmost(blockMinima, from, first << BITS), best);
        }
        return end << BITS < to ? lesser(blockMinima, best, leftmost(blockMinima, end << BITS, to)) : best;
    }

    private static long lesser(IntArray array, long left, long right) {
        return array.get(right) < array.get(left) ? right : left;
    }

    private static long leftmost(IntArray array, long from, long to) {
        return from + offsetOf(least(array, from, to));
    }

    /**
     * Scans a range, and returns its minimum shifted left by 31 bits, with the minimum's offset in the low bits. This
     * packing lets one branch-free {@code min} find both.
     */
    private static long least(IntArray array, long from, long to) {
        long best = Long.MAX_VALUE;
        for (int offset = 0; offset < (int) (to - from); offset++) {
            best = Math.min(best, (array.get(from + offset) << 31) | offset);
        }
        return best;
    }

    private static long offsetOf(long least) {
        return least & Integer.MAX_VALUE;
    }

    /** Frees the lookup tables. The caller still owns {@code values}. */
    @Override
    public void close() {
        blockMinima.close();
        sparseTable.close();
    }
}
