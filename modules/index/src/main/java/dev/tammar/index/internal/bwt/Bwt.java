package dev.tammar.index.internal.bwt;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.memory.LongArray;

/**
 * The Burrows-Wheeler transform (BWT) with its occurrence counts: the base before each suffix, in suffix array order.
 * It also marks the suffixes whose positions are kept in the {@link SuffixSample}.
 *
 * <p>Idea: a block is one cache line. It holds 128 ranks, and the counts up to its middle, so any count takes one miss
 * and one population count. A suffix that starts a run of bases (at a contig's start or after an N) has no base before
 * it. It is stored as A, and also listed in a separate table. docs/index-format.md gives the layout.
 *
 * <p>Source: Ferragina and Manzini, "Opportunistic data structures with applications", FOCS 2000.
 */
public final class Bwt {
    /**
     * Returned by {@link #sampleNumber} for a suffix that is not sampled, and by {@link #runNumber} for one that starts
     * no run.
     */
    public static final long NONE = -1;

    /** The length of the {@code totals} array, which has two counts for each base. */
    public static final int TOTALS = 8;

    static final int BLOCK_RANKS = 128;
    static final int BLOCK_WORDS = 8;

    /** A superblock holds 2^16 ranks. A block's counts are relative to its superblock, so they fit in 16 bits. */
    static final int SUPERBLOCK_BITS = 16;

    // The offsets of the fields in a block's eight words. The last three have one word for each half of the block.
    static final int BASE_COUNTS = 0;
    static final int OTHER_COUNTS = 1;
    static final int LOW_BITS = 2;
    static final int HIGH_BITS = 4;
    static final int MARKS = 6;

    /**
     * A flag in a block's {@link #OTHER_COUNTS} word. It is set if a suffix of the block starts a contig or follows an
     * N.
     */
    static final long HAS_RUN_START = Long.MIN_VALUE;

    private final LongArray blocks;
    private final IntArray superblocks;
    private final IntArray runStarts;
    private final long length;

    /** For each base, the rank of the first suffix that starts with it. The fifth entry is the number of suffixes. */
    private final long[] firsts = new long[5];

    /** For each base, the rank of the first suffix that starts with it and is longer than one base. */
    private final long[] offsets = new long[4];

    /** Consumes the result of prefetching, so that the JIT compiler does not remove the loads. */
    long prefetched;

    /**
     * Wraps the arrays of a compact index.
     *
     * @param runStarts the ranks of the suffixes that start a contig or follow an N, ascending
     * @param totals for each base, the number of suffixes that start with it; then, for each base, the number that
     *     consist of only that base
     */
    public Bwt(LongArray blocks, IntArray superblocks, IntArray runStarts, IntArray totals) {
        this.blocks = blocks;
        this.superblocks = superblocks;
        this.runStarts = runStarts;
        for (int base = 0; base < 4; base++) {
            firsts[base + 1] = firsts[base] + totals.get(base);
            offsets[base] = firsts[base] + totals.get(4L + base);
        }
        length = firsts[4];
    }

    /** Returns the number of suffixes. */
    public long length() {
        return length;
    }

    /**
     * Returns the rank of the first suffix that starts with {@code base} (0 to 3). Passing 4 returns the number of
     * suffixes.
     */
    public long first(int base) {
        return firsts[base];
    }

    /**
     * Takes one step of backward search. If {@code rank} suffixes sort before a string S, returns the number that sort
     * before {@code base} followed by S.
     */
    public long prepend(int base, long rank) {
        long block = blockOf(rank);
        long half = block + halfOf(rank);
        long same = (blocks.get(half + LOW_BITS) ^ ((base & 1) - 1L))
                & (blocks.get(half + HIGH_BITS) ^ ((base >>> 1) - 1L));
        long count = superblocks.get(4 * (rank >>> SUPERBLOCK_BITS) + base)
                + ((blocks.get(block + BASE_COUNTS) >>> (SUPERBLOCK_BITS * base)) & 0xFFFF)
                + fromMiddle(same, rank);
        long others = blocks.get(block + OTHER_COUNTS);
        if (others < 0 && base == 0) {
            count -= nextRun(others, rank) - runsBefore(others);
        }
        return offsets[base] + count;
    }

    /**
     * Returns a mask with a bit for each base that may precede a suffix in the non-empty range of ranks {@code [start,
     * end)}. All four bits are set unless the range lies within one half of a block.
     */
    public int possibleBases(long start, long end) {
        if ((start ^ (end - 1)) >= Long.SIZE) {
            return 0xF;
        }
        long half = blockOf(start) + halfOf(start);
        long ranks = (-1L << start) & (-1L >>> -end);
        long low = blocks.get(half + LOW_BITS);
        long high = blocks.get(half + HIGH_BITS);
        return any(ranks & ~high & ~low)
                | (any(ranks & ~high & low) << 1)
                | (any(ranks & high & ~low) << 2)
                | (any(ranks & high & low) << 3);
    }

    private static int any(long bits) {
        return (int) ((bits | -bits) >>> 63);
    }

    /**
     * The LF mapping: returns the rank of the suffix that starts one position earlier. A base must precede the suffix.
     */
    public long previous(long rank) {
        long half = blockOf(rank) + halfOf(rank);
        long base = ((blocks.get(half + LOW_BITS) >>> rank) & 1) | (((blocks.get(half + HIGH_BITS) >>> rank) & 1) << 1);
        return prepend((int) base, rank);
    }

    /**
     * Returns the index of the suffix at {@code rank} in the suffix array sample, or {@link #NONE} if it is not
     * sampled.
     */
    public long sampleNumber(long rank) {
        long block = blockOf(rank);
        long marks = blocks.get(block + halfOf(rank) + MARKS);
        return ((marks >>> rank) & 1) == 0
                ? NONE
                : (blocks.get(block + OTHER_COUNTS) & IntArray.MAX_VALUE) + fromMiddle(marks, rank);
    }

    /**
     * Returns the index of the suffix at {@code rank} among those that start a contig or follow an N, or else
     * {@link #NONE}.
     */
    public long runNumber(long rank) {
        long others = blocks.get(blockOf(rank) + OTHER_COUNTS);
        if (others >= 0) {
            return NONE;
        }
        long run = nextRun(others, rank);
        return run < runStarts.length() && runStarts.get(run) == rank ? run : NONE;
    }

    /**
     * Tests {@code ranks[from + i]} for each bit i set in {@code lanes}. Returns the bits of the ranks for which a
     * position may be stored: the suffix is sampled, or some suffix of its block starts a contig or follows an N.
     */
    public long lanesMaybeKept(long[] ranks, int from, long lanes) {
        prefetch(ranks, from, lanes);
        long kept = 0;
        for (; lanes != 0; lanes &= lanes - 1) {
            long rank = ranks[from + Long.numberOfTrailingZeros(lanes)];
            long block = blockOf(rank);
            long either = (blocks.get(block + halfOf(rank) + MARKS) << ~rank) | blocks.get(block + OTHER_COUNTS);
            kept |= Long.lowestOneBit(lanes) & (either >> 63);
        }
        return kept;
    }

    /** Replaces {@code ranks[from + i]} by its {@link #previous} rank, for each bit i set in {@code lanes}. */
    public void stepBack(long[] ranks, int from, long lanes) {
        for (; lanes != 0; lanes &= lanes - 1) {
            int i = from + Long.numberOfTrailingZeros(lanes);
            ranks[i] = previous(ranks[i]);
        }
    }

    /** Loads into the CPU cache the block of {@code ranks[from + i]}, for each bit i set in {@code lanes}. */
    public void prefetch(long[] ranks, int from, long lanes) {
        long sum = 0;
        for (long left = lanes; left != 0; left &= left - 1) {
            sum += firstWord(ranks[from + Long.numberOfTrailingZeros(left)]);
        }
        keepAlive(sum);
    }

    /** Returns the first word of a rank's block, which loads the block into the CPU cache. */
    public long firstWord(long rank) {
        return blocks.get(blockOf(rank));
    }

    /** Takes the sum of prefetched words, so that the JIT compiler does not remove their loads. */
    public void keepAlive(long sum) {
        // Storing the sum each time would make threads contend for this cache line.
        if (sum == Long.MIN_VALUE) {
            prefetched++;
        }
    }

    private static long blockOf(long rank) {
        return (rank >>> 7) * BLOCK_WORDS;
    }

    private static long halfOf(long rank) {
        return (rank >>> 6) & 1;
    }

    /**
     * Counts the set bits between the block's middle and {@code rank}. The count is negative if {@code rank} is in the
     * first half.
     */
    private static long fromMiddle(long bits, long rank) {
        long half = halfOf(rank);
        return Long.bitCount(bits & ((-1L << rank) ^ -half)) * (2 * half - 1);
    }

    private static long runsBefore(long others) {
        return (others & ~HAS_RUN_START) >>> Integer.SIZE;
    }

    private long nextRun(long others, long rank) {
        long first = runsBefore(others);
        return runStarts.firstAbove(rank - 1, first, Math.min(first + BLOCK_RANKS, runStarts.length()));
    }
}
