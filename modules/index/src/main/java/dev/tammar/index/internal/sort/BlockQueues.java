package dev.tammar.index.internal.sort;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.memory.LongArray;

/**
 * Queues of entries that share one pool of blocks, so that what is taken from one makes room in the others.
 *
 * <p>One thread at a time may use a queue. All that it gets is added before any is taken.
 */
final class BlockQueues implements AutoCloseable {
    static final int LONGEST_BLOCK = 1 << 10;

    private static final int NONE = -1;

    private final int blockLength;
    private final LongArray pool;

    /** By block, the next of its queue, or the next that is free. */
    private final IntArray links;

    private final int[] firstBlocks;
    private final int[] lastBlocks;
    private final long[] sizes;
    private int freeBlock = NONE;
    private int usedBlocks;

    /** For at most {@code entries} at a time. Blocks that are never needed take no memory. */
    BlockQueues(int queues, long entries) {
        blockLength = blockLength(queues, entries);
        long blocks = blocks(queues, entries);
        pool = LongArray.allocate(blocks * blockLength);
        links = IntArray.allocate(blocks);
        firstBlocks = new int[queues];
        lastBlocks = new int[queues];
        sizes = new long[queues];
    }

    /** So long that the part-filled blocks add at most a half. */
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

    /** Moves as many whole blocks as fit to the start of {@code entries}, and returns how many entries they held. */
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

    /** Returns the first of so many linked blocks. */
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
