package dev.tammar.index.internal.bwt;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.memory.LongArray;

/**
 * By rank, the positions of the suffixes that a compact index keeps: every sixteenth, and each that starts a run of bases.
 *
 * @param packed each position over {@link #SPACING} in {@code width} bits, the first lowest; and a word of padding
 */
public record SuffixSample(LongArray packed, int width, IntArray runPositions) {
    public static final int SPACING = 16;

    /** The bits that a sampled position of such a text takes. */
    public static int widthFor(long textLength) {
        return Long.SIZE - Long.numberOfLeadingZeros(textLength / SPACING | 1);
    }

    static long wordsFor(long count, int width) {
        return count * width / Long.SIZE + 2;
    }

    public long position(long number) {
        long bit = number * width;
        long bits = (packed.get(bit >>> 6) >>> bit) | (packed.get((bit >>> 6) + 1) << 1 << ~bit);
        return (bits & ((1L << width) - 1)) * SPACING;
    }
}
