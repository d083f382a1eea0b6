package dev.tammar.search.internal;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;

/**
 * Rules out a proposed origin of a long pattern at a few operations a word and diagonal.
 *
 * <p>Idea: cut the text under the pattern into blocks of four bases, a byte each. A block that matches on none of the
 * 2k + 1 diagonals holds an edit, whatever the alignment. That rejects most copies of a repeat that share only a seed.
 */
final class BlockFilter {
    private static final int BLOCK = 4;
    private static final long LOW_SEVEN = 0x7F7F_7F7F_7F7F_7F7FL;

    /** Beyond this, too many blocks match by chance on some diagonal. */
    private static final int MOST_EDITS = 24;

    private static final int MOST_WORDS = 16;

    private final PackedText text;

    // For each word of the text and each diagonal: the pattern's bases, and the bits of those that are no wildcard.
    private final long[] bases = new long[MOST_WORDS * (2 * MOST_EDITS + 1)];
    private final long[] compared = new long[bases.length];

    private Pattern pattern = new Pattern(Pam.NONE, false);
    private int words;
    private boolean isSet;

    BlockFilter(PackedText text) {
        this.text = text;
    }

    /** Whether the pattern has blocks enough for unrelated text to fail. */
    static boolean suits(Pattern pattern) {
        return pattern.k <= MOST_EDITS && (pattern.length - 2 * pattern.k) / BLOCK >= 2 * (pattern.k + 1);
    }

    /** Follows a pattern that it {@link #suits}. */
    void set(Pattern next) {
        pattern = next;
        isSet = false;
    }

    /** Any alignment covers the text from k after the origin to k before the pattern's end. */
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

    /** Whether an alignment that stays within k of this origin's diagonal could be a site. */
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
