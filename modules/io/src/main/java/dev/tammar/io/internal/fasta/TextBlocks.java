package dev.tammar.io.internal.fasta;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.TextBuilder;
import dev.tammar.core.internal.work.Parallel;
import dev.tammar.io.internal.input.Input;

/**
 * Reads the text of a genome file in blocks of 16 KiB, and can pack the blocks to two bits a base in parallel.
 *
 * <p>Idea: nearly every block of a genome is <em>plain</em>: it has only A, C, G, T and line ends. A plain block can be
 * packed without knowing what came before it, so all threads do that ahead of the parser. Only the other blocks are
 * parsed in order.
 */
final class TextBlocks {
    private static final int BLOCK_BYTES = 1 << 14;
    private static final int BLOCK_WORDS = BLOCK_BYTES / Bases.PER_WORD + 1;
    private static final int BLOCKS_PER_TASK = 8;

    /**
     * The buffer doubles after being filled this many times. Starting small keeps a job on many small files from
     * allocating much.
     */
    private static final int FILLS_BEFORE_DOUBLING = 16;

    private static final int MOST_BLOCKS_PER_THREAD = 64;
    private static final int MOST_BLOCKS = 512;

    private final Input input;
    private boolean packs;
    private boolean hasEnded;
    private int fills;

    // The blocks now in the buffer: their text, their packed bases, and how many bases each has. The count is 0 for a
    // block that has anything but A, C, G, T and line ends.
    private byte[] bytes = new byte[0];
    private long[] packed = new long[0];
    private final int[] bases = new int[MOST_BLOCKS];
    private int size;

    private int block;

    TextBlocks(Input input) {
        this.input = input;
        makeRoom(BLOCKS_PER_TASK);
    }

    void packAhead() {
        packs = true;
    }

    /** Moves to the next block. Returns false at the end of the text. */
    boolean next() {
        if (++block * BLOCK_BYTES >= size) {
            block = 0;
            if (packs) {
                readAndPack();
            } else {
                size = input.readText(bytes, 0, capacity());
            }
        }
        return size > 0;
    }

    /** Returns the buffer in which the current block lies, from {@link #start} to {@link #end}. */
    byte[] bytes() {
        return bytes;
    }

    int start() {
        return block * BLOCK_BYTES;
    }

    int end() {
        return Math.min(size, start() + BLOCK_BYTES);
    }

    /**
     * Returns the number of bases in the current block if it has only A, C, G, T and line ends and has been packed.
     * Otherwise returns 0.
     */
    int plainBases() {
        return bases[block];
    }

    void appendPlainTo(TextBuilder text) {
        text.appendPacked(packed, block * BLOCK_WORDS, bases[block]);
    }

    private int capacity() {
        return bytes.length - Long.BYTES;
    }

    private void makeRoom(int blocks) {
        bytes = new byte[blocks * BLOCK_BYTES + Long.BYTES];
        packed = new long[blocks * BLOCK_WORDS];
    }

    private void readAndPack() {
        int blocks = capacity() / BLOCK_BYTES;
        if (++fills % FILLS_BEFORE_DOUBLING == 0
                && blocks < Math.min(MOST_BLOCKS, (long) MOST_BLOCKS_PER_THREAD * input.threads())) {
            makeRoom(2 * blocks);
        }
        size = 0;
        Parallel.forEach(input.threads(), capacity() / (BLOCKS_PER_TASK * BLOCK_BYTES), _ -> readAndPackSome());
    }

    /**
     * One thread's task: reads a few blocks while holding the lock, and then packs them in parallel with the other
     * threads.
     */
    private void readAndPackSome() {
        int from;
        int to;
        synchronized (this) {
            from = size;
            while (!hasEnded && size < from + BLOCKS_PER_TASK * BLOCK_BYTES) {
                // Set the flag before reading, so that the other threads stop if the read throws.
                hasEnded = true;
                int count = input.readText(bytes, size, from + BLOCKS_PER_TASK * BLOCK_BYTES);
                hasEnded = count == 0;
                size += count;
            }
            to = size;
        }
        for (; from < to; from += BLOCK_BYTES) {
            bases[from / BLOCK_BYTES] = pack(from, Math.min(to, from + BLOCK_BYTES), from / BLOCK_BYTES * BLOCK_WORDS);
        }
    }

    /**
     * Packs the text in {@code [from, to)} into {@code packed}, starting at {@code firstWord}. Returns the number of
     * bases, or 0 if the text has anything but A, C, G, T and line ends.
     */
    private int pack(int from, int to, int firstWord) {
        int count = 0;
        long word = 0;
        while (from < to) {
            long eight = Bases.packLeading(bytes, from);
            int leading = (int) (eight >>> 16);
            if (leading == Long.BYTES && from + Long.BYTES <= to) {
                from += Long.BYTES;
            } else {
                leading = Math.min(leading, to - from);
                if (from + leading < to && bytes[from + leading] != '\n') {
                    return 0;
                }
                from += leading + 1;
            }
            long codes = (eight << 48) & ~(-1L >>> (2 * leading));
            int filled = count & 31;
            word |= codes >>> (2 * filled);
            packed[firstWord + (count >>> 5)] = word;
            // Without a branch: if the word is now full, start the next one with the bases that did not fit.
            word = (word & (((filled + leading) >>> 5) - 1L)) | (codes << 1 << ~(2 * filled));
            count += leading;
        }
        packed[firstWord + (count >>> 5)] = word;
        return count;
    }
}
