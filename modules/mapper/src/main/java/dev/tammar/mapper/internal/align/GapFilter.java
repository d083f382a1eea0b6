package dev.tammar.mapper.internal.align;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.core.internal.text.PackedText;

/**
 * A lower bound on the penalty of any alignment near a diagonal, at a fiftieth of the cost of aligning.
 *
 * <p>Idea: pigeonhole again. A block of 8 bases that occurs on no diagonal that the affordable gaps reach holds a
 * difference, whatever the alignment. A block is sought on 32 diagonals at once.
 */
public final class GapFilter {
    static final int BLOCK = 8;
    static final long BLOCK_BITS = 0xFFFFL << 48;

    private final PackedText text;

    /** What a spoiled block costs at least: a mismatch, or else a gap or a clip. */
    private final int perBlock;

    public GapFilter(PackedText text, Scoring scoring) {
        this.text = text;
        perBlock = Math.min(scoring.mismatch(), Scoring.CLIP + 1);
    }

    /** Whether a read has enough blocks for the bound to pass a limit. */
    public boolean canExceed(int limit, int readLength) {
        return limit < readLength / BLOCK * perBlock;
    }

    /**
     * What the blocks in a range of read offsets cost at least, in any alignment that touches the diagonal
     * and has a penalty of at most {@code limit}. The count stops once it is above that.
     */
    public int leastPenalty(PackedQuery read, int from, int to, long diagonal, int limit) {
        int spare = Math.max(limit - Scoring.GAP_OPEN, 0);
        int behind = Math.min(spare / Scoring.INSERTED_BASE, Wavefronts.BAND);
        int ahead = Math.min(spare / Scoring.DELETED_BASE, Wavefronts.BAND);
        if (limit > read.length() || diagonal < behind || diagonal + ahead + read.length() > text.length()) {
            return 0;
        }
        int penalty = 0;
        int blocksEnd = to - (to - from) % BLOCK;
        for (int start = from; start < blocksEnd; start += Bases.PER_WORD) {
            long word = read.window(start);
            long differing = (word ^ text.window(diagonal + start)) & Bases.firstBases((long) blocksEnd - start);
            while (differing != 0 && penalty <= limit) {
                int offset = Bases.leadingMatches(differing) & -BLOCK;
                differing &= ~(BLOCK_BITS >>> (2 * offset));
                long position = diagonal + start + offset;
                penalty += occurs(word << (2 * offset), position - behind, position + ahead) ? 0 : perBlock;
            }
        }
        return penalty;
    }

    /** What a gap costs beyond the block that it spoils. */
    int gapSurcharge() {
        return Scoring.CHEAPEST_GAP - perBlock;
    }

    /** Whether the first 8 bases of a word start anywhere from {@code first} to {@code last}. */
    boolean occurs(long block, long first, long last) {
        for (long position = first; position <= last; position += Bases.PER_WORD - BLOCK + 1) {
            long window = text.window(position);
            long differing = 0;
            for (int base = 0; base < BLOCK; base++) {
                differing |= (window << (2 * base)) ^ (((block >>> (62 - 2 * base)) & 3) * Bases.LOW_BITS);
            }
            long tested = Bases.firstBases(Math.min(last - position + 1, Bases.PER_WORD - BLOCK + 1));
            if ((~(differing | (differing >>> 1)) & Bases.LOW_BITS & tested) != 0) {
                return true;
            }
        }
        return false;
    }
}
