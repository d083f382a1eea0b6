package dev.tammar.search.internal;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;

/**
 * A quick test that rejects most candidate positions for a long pattern in a search with up to k edits.
 *
 * <p>Idea: cut the genome under the pattern into blocks of four bases, one byte each. A block that matches the pattern
 * on none of the 2k + 1 nearby diagonals must contain an edit, whatever the alignment. More than k such blocks rule the
 * position out. That rejects most copies of a repeat that share only a seed.
 */
final class BlockFilter {
    private static final int BLOCK = 4;
    private static final long LOW_SEVEN = 0x7F7F_7F7F_7F7F_7F7FL;

    /**
     * The largest number of edits, k, for which this filter is used. With a larger k there are so many diagonals that
     * too many four-base blocks match one by chance.
     */
    private static final int MOST_EDITS = 24;

    private static final int MOST_WORDS = 16;

    private final PackedText text;

    // For each word of 32 genome bases and each diagonal: the pattern's bases there, and a mask of those that are not
    // wildcards.
    private final long[] bases = new long[MOST_WORDS * (2 * MOST_EDITS + 1)];
    private final long[] compared = new long[bases.length];

    private Pattern pattern = new Pattern(Pam.NONE, false);
    private int words;
    private boolean isSet;

    BlockFilter(PackedText text) {
        this.text = text;
    }

    /**
     * Whether this filter is worth using for the pattern: k must be small, and the pattern must span at least 2(k + 1)
     * blocks of four bases.
     */
    static boolean suits(Pattern pattern) {
        return pattern.k <= MOST_EDITS && (pattern.length - 2 * pattern.k) / BLOCK >= 2 * (pattern.k + 1);
    }

    /** Sets the pattern to test for, which must be one that the filter {@link #suits}. */
    void set(Pattern next) {
        pattern = next;
        isSet = false;
    }

    /**
     * Precomputes the pattern's words on every diagonal. It covers only the genome that every alignment must span: from
     * k bases after the pattern's start to k before its end.
     */
    private void shiftPattern() {
        int k = pattern.k;
        int covered = (pattern.length - 2 * k) / BLOCK * BLOCK;
        words = Math.min(MOST_WORDS, Math.ceilDiv(covered, Bases.PER_WORD));
        for (int word = 0, at = 0; word < words; word++) {
            int first = word * Bases.PER_WORD;
            for (int offset = first; offset <= first + 2 * k; offset++, at++) {
                bases[at] = pattern.packed.window(offset);
                compared[at] = ~pattern.packed.otherMask(offset) & Bases.firstBases(covered - first);
            }
        }
        isSet = true;
    }

    /**
     * Whether the pattern could align with at most k edits when it starts near the genome position {@code origin}.
     * False rules the position out, and true means that it must be aligned to find out.
     */
    boolean passes(long origin) {
        if (!isSet) {
            shiftPattern();
        }
        int k = pattern.k;
        if (origin + k < 0 || origin + pattern.length - k > text.length()) {
            return false;
        }
        int spoiled = 0;
        for (int word = 0; word < words && spoiled <= k; word++) {
            spoiled += spoiledBlocks(text.window(origin + k + (long) word * Bases.PER_WORD), word, 2 * k + 1);
        }
        return spoiled <= k;
    }

    private int spoiledBlocks(long window, int word, int diagonals) {
        long spoiled = ~LOW_SEVEN;
        for (int at = word * diagonals; at < (word + 1) * diagonals; at++) {
            long difference = (window ^ bases[at]) & compared[at];
            spoiled &= ((difference & LOW_SEVEN) + LOW_SEVEN) | difference;
        }
        return Long.bitCount(spoiled);
    }
}
