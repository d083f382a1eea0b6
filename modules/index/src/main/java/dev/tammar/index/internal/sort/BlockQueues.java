package dev.tammar.index.internal.sort;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.memory.LongArray;

/**
 * Many queues of longs that share one pool of blocks, so that emptying one queue frees memory for the others.
 *
 * <p>Only one thread at a time may use a given queue. All its entries must be added before any is taken.
 */
final class BlockQueues implements AutoCloseable {
    static final int LONGEST_BLOCK = 1 << 10;

    private static final int NONE = -1;

    private final int blockLength;
    private final LongArray pool;

    /** For each block, the next block in its queue or in the free list. */
    private final IntArray links;

    private final int[] firstBlocks;
    private final int[] lastBlocks;
    private final long[] sizes;
    private int freeBlock = NONE;
    private int usedBlocks;

    /**
     * Creates {@code queues} queues that hold at most {@code entries} values in total. Blocks that are never used take
     * no memory.
     */
    BlockQueues(int queues, long entries) {
        blockLength = blockLength(queues, entries);
        long blocks = blocks(queues, entries);
        pool = LongArray.allocate(blocks * blockLength);
        links = IntArray.allocate(blocks);
        firstBlocks = new int[queues];
        lastBlocks = new int[queues];
        sizes = new long[queues];
    }

    /** Chooses a block length at which the partly filled blocks, one in each queue, add at most 50% to the memory. */
    private static int blockLength(int queues, long entries) {
        return Integer.highestOneBit(Math.clamp(entries / queues / 2, 16, LONGEST_BLOCK));
    }

    private static long blocks(int queues, long entries) {
        return entries / blockLength(queues, entries) + queues;
    }

    static long mostBytes(int queues, long entries) {
        return blocks(queues, entries) * ((long) blockLength(queues, entries) * Long.BYTES + Integer.BYTES);
    }

    void add(int queue, long[] entries, int from, int to) {
        int filled = (int) (sizes[queue] % blockLength);
        int block = sizes[queue] == 0 ? NONE : lastBlocks[queue];
        int fresh = takeBlocks(Math.ceilDiv(filled + to - from, blockLength) - Integer.signum(filled));
        if (block == NONE) {
            firstBlocks[queue] = fresh;
        } else {
            links.set(block, fresh);
        }
        sizes[queue] += to - from;
        for (; from < to; filled = 0) {
            if (filled == 0) {
                block = block == NONE ? fresh : (int) links.get(block);
            }
            int count = Math.min(to - from, blockLength - filled);
            pool.copyFrom((long) block * blockLength + filled, entries, from, count);
            from += count;
        }
        lastBlocks[queue] = block;
    }

    /**
     * Moves as many whole blocks as fit from the queue to the start of {@code entries}. Returns the number of entries
     * moved.
     */
    int take(int queue, long[] entries) {
        int size = (int) Math.min(sizes[queue], entries.length - entries.length % blockLength);
        int first = firstBlocks[queue];
        int last = NONE;
        for (int done = 0; done < size; done += blockLength) {
            last = firstBlocks[queue];
            pool.copyTo((long) last * blockLength, entries, done, Math.min(blockLength, size - done));
            firstBlocks[queue] = (int) links.get(last);
        }
        sizes[queue] -= size;
        if (last != NONE) {
            free(first, last);
        }
        return size;
    }

    /** Allocates a linked list of {@code count} blocks, and returns its first block. */
    private synchronized int takeBlocks(int count) {
        int first = NONE;
        for (int i = 0; i < count; i++) {
            int block = freeBlock == NONE ? usedBlocks++ : freeBlock;
            freeBlock = freeBlock == NONE ? NONE : (int) links.get(block);
            links.set(block, first);
            first = block;
        }
        return first;
    }

    private synchronized void free(int first, int last) {
        links.set(last, freeBlock);
        freeBlock = first;
    }

    @Override
    public void close() {
        pool.close();
        links.close();
    }
}
