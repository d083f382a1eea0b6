package dev.tammar.core.internal.text;

import dev.tammar.core.internal.memory.ByteArray;
import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.memory.LongArray;

/**
 * The breaks of a text: the positions that are not A, C, G or T. These are runs of N or of another ambiguity letter,
 * and the separator after each contig. No exact match crosses a break.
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

    /** If {@link #isNear} is false for a position, at least this many positions starting there are A, C, G or T. */
    public static final int CLEAR_SPAN = (1 << BLOCK_BITS) + 1;

    /**
     * Builds the directory and {@code nearBits} for the given runs. The last run must cover the text's last position.
     */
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

    /** Returns whether {@code directory} and {@code nearBits} agree with the runs, by building them again. */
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

    /**
     * Returns whether a break (an N or a contig's end) may lie in the {@link #CLEAR_SPAN} positions that start at
     * {@code position}. False is certain, but true may be a false alarm.
     */
    public boolean isNear(long position) {
        long block = position >>> BLOCK_BITS;
        return ((nearBits.get(block >>> 6) >>> block) & 1) != 0;
    }

    /** Returns the index of the run that contains {@code position}, or else of the first run after it. */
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
