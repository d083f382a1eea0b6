package dev.tammar.index.internal.bwt;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.memory.LongArray;

/**
 * The suffix array entries that a compact index keeps, in rank order: the suffixes at every 16th text position, and
 * those that start a contig or follow an N ({@code runPositions}).
 *
 * @param packed each position divided by {@link #SPACING}, in {@code width} bits, lowest bits first; then a word of
 *     padding
 */
public record SuffixSample(LongArray packed, int width, IntArray runPositions) {
    public static final int SPACING = 16;

    /** Returns the number of bits needed to store one sampled position of a text of this length. */
    public static int widthFor(long textLength) {
        return Long.SIZE - Long.numberOfLeadingZeros(textLength / SPACING | 1);
    }

    static long wordsFor(long count, int width) {
        return count * width / Long.SIZE + 2;
    }

    /** Returns the word in which a position starts. Reading it in a tight loop loads many positions into the CPU cache at once. */
    public long firstWord(long number) {
        return packed.get((number * width) >>> 6);
    }

    public long position(long number) {
        long bit = number * width;
        long bits = (packed.get(bit >>> 6) >>> bit) | (packed.get((bit >>> 6) + 1) << 1 << ~bit);
        return (bits & ((1L << width) - 1)) * SPACING;
    }
}
