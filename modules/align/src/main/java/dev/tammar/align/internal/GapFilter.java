package dev.tammar.align.internal;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.core.internal.text.PackedText;

/**
 * A lower bound on the penalty of any alignment of one strand of a read near a diagonal, at a fraction of the cost of
 * aligning.
 *
 * <p>Idea: pigeonhole again. A block of 8 bases that occurs on no diagonal that the affordable gaps reach holds a
 * difference, whatever the alignment. A block is sought on 25 diagonals at once. For more, the read's blocks are
 * hashed, and one pass over the text seeks them all. A collision only lowers the bound.
 */
public final class GapFilter {
    private static final int BLOCK = Blocks.LENGTH;

    private static final int HASH_BITS = 12;

    private final PackedText text;
    private final Scoring scoring;

    /** What a spoiled block costs at least: a mismatch, or else a gap or a clip. */
    private final int perBlock;

    /** By hash, a bit for each block, by its number modulo 32. Fewer than 32 are within reach of a text position. */
    private final int[] blocksByHash = new int[1 << HASH_BITS];

    private int[] hashes = new int[0];
    private int hashed;
    private PackedQuery read = new PackedQuery();

    public GapFilter(PackedText text, Scoring scoring) {
        this.text = text;
        this.scoring = scoring;
        perBlock = Math.min(
                Math.min(scoring.mismatchPenalty(), scoring.cheapestGap()),
                Math.min(scoring.cheapestClip(), BLOCK * scoring.match()));
    }

    /** Turns to another read. Most never need the filter, so it is not hashed yet. */
    public void begin(PackedQuery newRead) {
        read = newRead;
        while (hashed > 0) {
            blocksByHash[hashes[--hashed]] = 0;
        }
    }

    /**
     * What the whole blocks in a range of read offsets cost at least, in any alignment that touches the diagonal and has
     * a penalty of at most {@code limit}. The count stops once it is above that.
     */
    public int leastPenalty(int from, int to, long diagonal, int limit) {
        int behind = scoring.mostInserted(limit);
        int ahead = scoring.mostDeleted(limit);
        if (limit > scoring.match() * read.length()
                || diagonal < behind
                || diagonal + ahead + read.length() > text.length()) {
            return 0;
        }
        int first = (from + BLOCK - 1) / BLOCK;
        return behind + ahead < Blocks.PER_WINDOW
                ? seekEach(first * BLOCK, to - to % BLOCK, diagonal, behind, ahead, limit)
                : seekAll(first, to / BLOCK, diagonal - behind, (behind + ahead) / BLOCK, limit);
    }

    /** Seeks only the blocks that differ on the diagonal itself. */
    private int seekEach(int from, int to, long diagonal, int behind, int ahead, int limit) {
        int penalty = 0;
        for (int start = from; start < to && penalty <= limit; start += Bases.PER_WORD) {
            long word = read.window(start);
            long differing = (word ^ text.window(diagonal + start)) & Bases.firstBases((long) to - start);
            while (differing != 0) {
                int offset = Bases.leadingMatches(differing) & -BLOCK;
                differing &= ~(Blocks.BITS >>> (2 * offset));
                long window = text.window(diagonal + start + offset - behind);
                penalty += Blocks.occurrences(word << (2 * offset), window, behind + ahead + 1) != 0 ? 0 : perBlock;
            }
        }
        return penalty;
    }

    /** What a gap costs beyond the block that it spoils. */
    int gapSurcharge() {
        return scoring.cheapestGap() - perBlock;
    }

    /** Each step looks at 8 text positions. A block is sought from its own step on, and for {@code lag} more. */
    private int seekAll(int first, int end, long start, int lag, int limit) {
        if (hashed == 0) {
            hashRead();
        }
        int missing = 0;
        int penalty = 0;
        for (int step = first; step < end + lag && penalty <= limit; step++) {
            missing = (missing | (1 << step)) & ~blocksAt(mix(text.window(start + (long) step * BLOCK)));
            penalty += perBlock * ((missing >>> (step - lag)) & 1);
        }
        return penalty;
    }

    private int blocksAt(long mixed) {
        int[] table = blocksByHash;
        int found = 0;
        for (int base = 0; base < BLOCK; base++) {
            found |= table[(int) (mixed >>> (Long.SIZE - HASH_BITS - 2 * base)) & (table.length - 1)];
        }
        return found;
    }

    private void hashRead() {
        if (hashes.length < read.length() / BLOCK) {
            hashes = new int[read.length()];
        }
        for (; hashed < read.length() / BLOCK; hashed++) {
            hashes[hashed] = (int) (mix(read.window(hashed * BLOCK)) >>> (Long.SIZE - HASH_BITS));
            blocksByHash[hashes[hashed]] |= 1 << hashed;
        }
    }

    /**
     * The 12 bits from each base on are then a hash of the block that starts there. x^4 + x + 1 is primitive, so blocks
     * collide only if they differ in a random-looking way, as simple repeats do not.
     */
    private static long mix(long window) {
        return window ^ (window << 3) ^ (window << 4);
    }
}
