package dev.tammar.index.internal.bwt;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.memory.LongArray;

/**
 * The Burrows-Wheeler transform: by rank, the base before each suffix. It also marks the suffixes that are sampled.
 *
 * <p>Idea: a block is one cache line. It holds 128 ranks, and the counts up to its middle, so any count takes one miss
 * and one population count. A suffix that starts a run of bases has no base before it. It is stored as A, and listed
 * apart. docs/index-format.md gives the layout.
 *
 * <p>Source: Ferragina and Manzini, "Opportunistic data structures with applications", FOCS 2000.
 */
public final class Bwt {
    /** What {@link #sampleNumber} and {@link #runNumber} say of any other rank. */
    public static final long NONE = -1;

    /** Two for each base. */
    public static final int TOTALS = 8;

    static final int BLOCK_RANKS = 128;
    static final int BLOCK_WORDS = 8;

    /** A block's counts take 16 bits, as they start afresh in each superblock. */
    static final int SUPERBLOCK_BITS = 16;

    // The words of a block. Each of the last three has a word for either half.
    static final int BASE_COUNTS = 0;
    static final int OTHER_COUNTS = 1;
    static final int LOW_BITS = 2;
    static final int HIGH_BITS = 4;
    static final int MARKS = 6;

    /** In {@link #OTHER_COUNTS}: a run starts in this block. */
    static final long HAS_RUN_START = Long.MIN_VALUE;

    private final LongArray blocks;
    private final IntArray superblocks;
    private final IntArray runStarts;
    private final long length;

    /** For each base, the rank of the first suffix that starts with it; and the number of suffixes. */
    private final long[] firsts = new long[5];

    /** The same for the first that goes on after it. */
    private final long[] offsets = new long[4];

    /** Keeps the loads that only warm the cache from being optimised away. */
    long prefetched;

    /**
     * Reads the arrays of an index.
     *
     * @param runStarts the ranks of the suffixes that start a run of bases, ascending
     * @param totals for each base, the suffixes that start with it; and then those that are only that base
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

    /** The number of suffixes. */
    public long length() {
        return length;
    }

    /** The rank of the first suffix that starts with a base; for 4, the number of suffixes. */
    public long first(int base) {
        return firsts[base];
    }

    /** If so many suffixes sort before a string: how many sort before that string with a base in front. */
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

    /** The rank of the suffix that is longer by a base. The suffix must not start a run. */
    public long previous(long rank) {
        long half = blockOf(rank) + halfOf(rank);
        long base = ((blocks.get(half + LOW_BITS) >>> rank) & 1) | (((blocks.get(half + HIGH_BITS) >>> rank) & 1) << 1);
        return prepend((int) base, rank);
    }

    /** Of a sampled suffix, how many sampled ones sort before it. */
    public long sampleNumber(long rank) {
        long block = blockOf(rank);
        long marks = blocks.get(block + halfOf(rank) + MARKS);
        return ((marks >>> rank) & 1) == 0
                ? NONE
                : (blocks.get(block + OTHER_COUNTS) & IntArray.MAX_VALUE) + fromMiddle(marks, rank);
    }

    /** Of a suffix that starts a run of bases, how many such sort before it. */
    public long runNumber(long rank) {
        long others = blocks.get(blockOf(rank) + OTHER_COUNTS);
        if (others >= 0) {
            return NONE;
        }
        long run = nextRun(others, rank);
        return run < runStarts.length() && runStarts.get(run) == rank ? run : NONE;
    }

    /** Of the ranks from an index on whose bits are set: those that are sampled, or in a block where a run starts. */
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

    /** Turns the ranks from an index on whose bits are set into their {@link #previous}. */
    public void stepBack(long[] ranks, int from, long lanes) {
        for (; lanes != 0; lanes &= lanes - 1) {
            int i = from + Long.numberOfTrailingZeros(lanes);
            ranks[i] = previous(ranks[i]);
        }
    }

    /** Brings into cache the blocks of those ranks, from an index on, whose bits are set. Their misses overlap. */
    public void prefetch(long[] ranks, int from, long lanes) {
        long sum = 0;
        for (long left = lanes; left != 0; left &= left - 1) {
            sum += blocks.get(blockOf(ranks[from + Long.numberOfTrailingZeros(left)]));
        }
        // A store each time would make the threads fight for this object's cache line.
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

    /** The bits of a rank's half that are set from the block's middle up to the rank: negative in the first half. */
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
