package dev.tammar.core.internal.text;

import dev.tammar.core.internal.memory.ByteArray;
import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.memory.LongArray;

/**
 * The positions of a text that hold no base: runs of one other letter, and the separator after each contig.
 *
 * <p>Idea: the runs are a sorted list, with a directory of the first run that ends in or after each block of 256
 * positions. One bit a block says whether a run touches it or the next, so the hot path tests one bit.
 *
 * @param starts the first position of each run
 * @param ends the position after each run
 * @param letters the letter of each run, or {@link #SEPARATOR}
 * @param directory for each block, the first run that ends past the block's start
 * @param nearBits for each block, whether a break lies in it or in the next
 */
public record Breaks(IntArray starts, IntArray ends, ByteArray letters, IntArray directory, LongArray nearBits)
        implements AutoCloseable {
    public static final byte SEPARATOR = 0;

    private static final int BLOCK_BITS = 8;

    /** So many positions from one that is not {@linkplain #isNear near} a break are all bases. */
    public static final int CLEAR_SPAN = (1 << BLOCK_BITS) + 1;

    /** Adds the directory to runs that cover the last of {@code textLength} positions. */
    public static Breaks of(IntArray starts, IntArray ends, ByteArray letters, long textLength) {
        long blocks = (textLength >>> BLOCK_BITS) + 2;
        IntArray directory = IntArray.allocate(blocks);
        LongArray nearBits = LongArray.allocate(Math.ceilDiv(blocks, Long.SIZE));
        long run = 0;
        for (long block = 0; block < blocks; block++) {
            long blockStart = block << BLOCK_BITS;
            while (run < ends.length() && ends.get(run) <= blockStart) {
                run++;
            }
            directory.set(block, run);
            if (run == starts.length() || starts.get(run) < (block + 2) << BLOCK_BITS) {
                nearBits.set(block >>> 6, nearBits.get(block >>> 6) | (1L << block));
            }
        }
        return new Breaks(starts, ends, letters, directory, nearBits);
    }

    /** Whether the directory and the bits are those that the runs give. */
    public boolean hasRightDirectory(long textLength) {
        Breaks rebuilt = of(starts, ends, letters, textLength);
        try (IntArray rightDirectory = rebuilt.directory;
                LongArray rightBits = rebuilt.nearBits) {
            return directory.segment().mismatch(rightDirectory.segment()) < 0
                    && nearBits.segment().mismatch(rightBits.segment()) < 0;
        }
    }

    public long count() {
        return starts.length();
    }

    /** False promises that the {@link #CLEAR_SPAN} positions from this one on are bases. True promises nothing. */
    public boolean isNear(long position) {
        long block = position >>> BLOCK_BITS;
        return ((nearBits.get(block >>> 6) >>> block) & 1) != 0;
    }

    /** The run that holds the position, or else the next. Searches the runs of one block. */
    public long runAtOrAfter(long position) {
        long block = position >>> BLOCK_BITS;
        return ends.firstAbove(position, directory.get(block), directory.get(block + 1));
    }

    @Override
    public void close() {
        starts.close();
        ends.close();
        letters.close();
        directory.close();
        nearBits.close();
    }
}
