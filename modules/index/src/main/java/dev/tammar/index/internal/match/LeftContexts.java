package dev.tammar.index.internal.match;

import dev.tammar.core.internal.memory.ByteArray;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.Texts;
import dev.tammar.index.internal.search.Suffixes;

/**
 * Finds the suffixes of an interval that are not preceded by a given base, which are the left-maximal hits. The time
 * depends on their number, and not on the interval's size.
 *
 * <p>Idea: a tree of blocks over the suffix array records whether one base precedes all suffixes of a block, as in a
 * tandem repeat. Such a block is skipped in one step. Each block is computed on first use. Threads may share an
 * instance, since threads that race write the same byte.
 */
final class LeftContexts implements AutoCloseable {
    private static final int BITS = 3;
    private static final int LEVELS = 11;
    private static final int MIXED = Bases.OTHER;

    private final PackedText text;
    private final Suffixes suffixes;
    /**
     * For each block: 0 if not yet computed, or else 1 + the base that precedes all its suffixes, or 1 +
     * {@link #MIXED}.
     */
    private final ByteArray blocks;

    private final long[] levelStarts = new long[LEVELS + 1];

    LeftContexts(Index index) {
        text = index.text();
        suffixes = index.suffixes();
        for (int level = 1; level < LEVELS; level++) {
            levelStarts[level + 1] = levelStarts[level] + (suffixes.length() >>> (BITS * level));
        }
        blocks = ByteArray.allocate(levelStarts[LEVELS]);
    }

    /**
     * Returns the first rank in {@code [from, to)} whose suffix is not preceded by {@code base}, or {@code to} if there
     * is none.
     */
    long nextOther(long from, long to, int base) {
        long rank = from;
        while (rank < to && base != Bases.OTHER) {
            int fitting = 63 - Long.numberOfLeadingZeros(to - rank);
            int level = Math.min(Long.numberOfTrailingZeros(rank), fitting) / BITS;
            while (level >= 0 && baseBefore(level, rank >>> (BITS * level)) != base) {
                level--;
            }
            if (level < 0) {
                break;
            }
            rank += 1L << (BITS * level);
        }
        return rank;
    }

    private int baseBefore(int level, long block) {
        if (level == 0) {
            return Texts.codeBefore(text, suffixes.get(block));
        }
        int base = blocks.get(levelStarts[level] + block) - 1;
        if (base < 0) {
            base = baseBefore(level - 1, block << BITS);
            for (int part = 1; part < 1 << BITS && base != MIXED; part++) {
                base = baseBefore(level - 1, (block << BITS) + part) == base ? base : MIXED;
            }
            blocks.set(levelStarts[level] + block, (byte) (base + 1));
        }
        return base;
    }

    @Override
    public void close() {
        blocks.close();
    }
}
