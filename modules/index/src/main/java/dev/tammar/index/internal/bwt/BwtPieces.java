package dev.tammar.index.internal.bwt;

import dev.tammar.core.internal.text.Breaks;

/**
 * Reduces a piece of the suffix array to the data that a compact index keeps: on average five bits a suffix.
 *
 * <p>First each suffix is recoded as an int. From the lowest bit up, the code holds the preceding base (two bits), the
 * flags {@link #KEPT} and {@link #STARTS_RUN}, and the sampled position. For a suffix that follows an N or starts a
 * contig, the index of the next run of Ns or separator replaces the position.
 *
 * <p>Then the codes are packed in <i>parts</i>, each of which lies within one half (64 ranks) of a {@link Bwt} block. A
 * part starts with three 64-bit words, which hold bits 0, 1 and 2 of its codes. The whole codes that are flagged as
 * kept follow.
 */
final class BwtPieces {
    /** The flag of a suffix whose position is stored, because it is sampled or starts a run of bases. */
    static final int KEPT = 4;

    static final int STARTS_RUN = 8;
    static final int FLAG_BITS = 4;

    /** The number of ints that the three words of a part take. */
    static final int PART_INTS = 6;

    private BwtPieces() {}

    /** Returns the code of the suffix at {@code position}, which follows {@code base}. */
    static int codeAfterBase(long position, int base) {
        int isSampled = (int) (((position & (SuffixSample.SPACING - 1)) - 1) >>> 63);
        return (int) ((position / SuffixSample.SPACING) << FLAG_BITS) | (isSampled * KEPT) | base;
    }

    /** Returns the code of the suffix at {@code position}, which starts a contig or follows an N. */
    static int codeOfRunStart(Breaks breaks, long position) {
        return (int) (breaks.runAtOrAfter(position) << FLAG_BITS) | STARTS_RUN | KEPT;
    }

    /**
     * Returns the most ints that {@code pieces} packed pieces take, given their total numbers of suffixes and of kept
     * suffixes.
     */
    static long mostInts(long pieces, long suffixes, long keptSuffixes) {
        return PART_INTS * (suffixes / Long.SIZE + 2 * pieces) + keptSuffixes;
    }

    /**
     * Returns the number of suffixes in the part that starts at {@code rank}, when {@code left} suffixes of its piece
     * remain.
     */
    static int partSize(long rank, int left) {
        return Math.min(left, Long.SIZE - (int) (rank % Long.SIZE));
    }

    /** Packs the codes of {@code count} suffixes from {@code firstRank} on. Returns the number of ints written. */
    static int pack(long firstRank, int[] codes, int count, int[] packed) {
        int size = 0;
        for (int from = 0; from < count; ) {
            int to = from + partSize(firstRank + from, count - from);
            size = packPart(codes, from, to, packed, size);
            from = to;
        }
        return size;
    }

    private static int packPart(int[] codes, int from, int to, int[] packed, int at) {
        long low = 0;
        long high = 0;
        long kept = 0;
        for (int i = to - 1; i >= from; i--) {
            low = 2 * low + (codes[i] & 1);
            high = 2 * high + ((codes[i] >>> 1) & 1);
            kept = 2 * kept + ((codes[i] >>> 2) & 1);
        }
        setWord(packed, at, low);
        setWord(packed, at + 2, high);
        setWord(packed, at + 4, kept);
        int end = at + PART_INTS;
        for (; kept != 0; kept &= kept - 1) {
            packed[end++] = codes[from + Long.numberOfTrailingZeros(kept)];
        }
        return end;
    }

    private static void setWord(int[] packed, int at, long word) {
        packed[at] = (int) word;
        packed[at + 1] = (int) (word >>> Integer.SIZE);
    }

    /** Returns the word with bit number {@code bit} of each code, from the part that starts at {@code packed[at]}. */
    static long word(int[] packed, int at, int bit) {
        return Integer.toUnsignedLong(packed[at + 2 * bit]) | ((long) packed[at + 2 * bit + 1] << Integer.SIZE);
    }
}
