package dev.tammar.index.internal.sort;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.Breaks;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.lce.DifferenceCover;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Scans a range of the text for the suffixes whose first bases lie in a given alphabetical range, and returns them in
 * batches with their first 32 bases.
 *
 * <p>Every pass reads the whole text and keeps only a fraction, so the filter tests the 32 suffixes of a word at once.
 * It looks only at a suffix's first seven bits, and so lets through a few more than were asked for.
 */
final class SuffixScanner {
    static final int FILTER_BITS = 7;

    private static final int BATCH_WORDS = 128;
    private static final int STRIDE = 4;
    private static final long BYTE_ONES = 0x0101_0101_0101_0101L;
    private static final long BYTE_TOPS = BYTE_ONES << 7;
    private static final long BASE_TOPS = Bases.LOW_BITS << 1;

    final int[] positions = new int[BATCH_WORDS * Bases.PER_WORD + STRIDE];

    /** The first 32 bases of each suffix in the batch, padded with A if the suffix is shorter. */
    final long[] windows = new long[BATCH_WORDS * Bases.PER_WORD];

    /** The bucket of each suffix in the batch, which {@link Buckets#assign} fills in. */
    final int[] buckets = new int[windows.length];

    /** The part of the text that the current batch comes from. Everything past the next N or separator is set to A. */
    private final long[] words = new long[BATCH_WORDS + 1];

    /** For each entry of {@code words}, a mask with the high bit set for each base at which a wanted suffix starts. */
    private final long[] found = new long[BATCH_WORDS];

    private final PackedText text;
    private final DifferenceCover cover;
    private final @Nullable DecyclingSet only;

    /**
     * Masks of the sampled positions in a word, indexed by the word's first position modulo the period. It is empty
     * unless the sample is being sorted.
     */
    private final long[] included;

    // Adding these to a 7-bit prefix sets the byte's top bit if the prefix is at least lowest, or above highest,
    // respectively.
    private long fromLowest;
    private long pastHighest;
    private boolean isWholeRange;

    private long end;
    private long next;
    private long nextBreak;

    SuffixScanner(SuffixOrder order) {
        text = order.text();
        cover = order.cover();
        only = order.only();
        included = includedMasks(order);
    }

    /**
     * Starts a scan of positions {@code [from, to)} for the suffixes whose first seven bits are between {@code lowest}
     * and {@code highest}, inclusive.
     */
    void begin(long from, long to, int lowest, int highest) {
        fromLowest = (0x80 - lowest) * BYTE_ONES;
        pastHighest = (0x7F - highest) * BYTE_ONES;
        isWholeRange = highest - lowest == 0x7F;
        next = nextBreak = from;
        end = to;
    }

    private static long[] includedMasks(SuffixOrder order) {
        long[] masks = new long[order.sample() == null ? order.cover().period() : 0];
        for (int residue = 0; residue < masks.length; residue++) {
            for (int offset = 0; offset < Bases.PER_WORD; offset++) {
                masks[residue] |= order.includes((long) residue + offset) ? Long.MIN_VALUE >>> (2 * offset) : 0;
            }
        }
        return masks;
    }

    /**
     * Refills {@link #positions} and {@link #windows}. Returns the number of suffixes in them, which is 0 at the end.
     */
    int nextBatch() {
        int count = 0;
        while (count == 0 && next < end) {
            if (next < nextBreak) {
                count = scanStretch();
            } else {
                skipBreaks();
            }
        }
        return count;
    }

    private void skipBreaks() {
        Breaks breaks = text.breaks();
        long run = breaks.runAtOrAfter(next);
        nextBreak = breaks.starts().get(run);
        if (nextBreak <= next) {
            next = breaks.ends().get(run);
        }
    }

    private int scanStretch() {
        long start = next & -Bases.PER_WORD;
        long stop = Math.min(Math.min(nextBreak, end), start + BATCH_WORDS * Bases.PER_WORD);
        int size = (int) ((stop - start + Bases.PER_WORD - 1) >>> 5);
        long lastStart = start + (size - 1L) * Bases.PER_WORD;
        text.words().copyTo(start >>> 5, words, size + 1);
        words[size - 1] &= Bases.firstBases(nextBreak - lastStart);
        words[size] &= Bases.firstBases(nextBreak - lastStart - Bases.PER_WORD);
        beginFound(start, size);
        found[0] &= ~Bases.firstBases(next - start);
        found[size - 1] &= Bases.firstBases(stop - lastStart);
        if (!isWholeRange) {
            keepInRange(size);
        }
        next = stop;
        int count = listBits(size);
        readWindows((int) start, count);
        return count;
    }

    private void beginFound(long start, int size) {
        if (only != null) {
            findKmers(only, size);
        } else if (included.length == 0) {
            Arrays.fill(found, 0, size, BASE_TOPS);
        } else {
            findSampled(start, size);
        }
    }

    private void findKmers(DecyclingSet kmers, int size) {
        for (int word = 0; word < size; word++) {
            found[word] = kmers.startsIn(words[word], words[word + 1]);
        }
    }

    private void findSampled(long start, int size) {
        for (int word = 0; word < size; word++) {
            found[word] = included[cover.residue(start + (long) word * Bases.PER_WORD)];
        }
    }

    /**
     * Clears the {@code found} bits of suffixes outside the range. One test covers the eight suffixes that start at a
     * word's byte boundaries, so four shifts cover all 32.
     */
    private void keepInRange(int size) {
        for (int word = 0; word < size; word++) {
            long first = words[word];
            long second = words[word + 1];
            found[word] &= inRange(first >>> 1)
                    | (inRange((first << 1) | (second >>> 63)) >>> 2)
                    | (inRange((first << 3) | (second >>> 61)) >>> 4)
                    | (inRange((first << 5) | (second >>> 59)) >>> 6);
        }
    }

    /** Returns a mask with the top bit set in each byte whose low seven bits are in the wanted range. */
    private long inRange(long bytes) {
        long prefixes = bytes & ~BYTE_TOPS;
        return (prefixes + fromLowest) & ~(prefixes + pastHighest) & BYTE_TOPS;
    }

    /**
     * Writes the index of each set bit of {@code found} to {@code positions}, and returns their number. It always
     * writes four at a time, even if fewer remain, which avoids an unpredictable branch.
     */
    private int listBits(int size) {
        int[] bits = positions;
        int count = 0;
        for (int word = 0; word < size; word++) {
            long left = found[word];
            int at = count;
            count += Long.bitCount(left);
            do {
                for (int i = 0; i < STRIDE; i++) {
                    int bit = Long.numberOfLeadingZeros(left);
                    bits[at + i] = word * Long.SIZE + bit;
                    left &= Long.MAX_VALUE >>> bit;
                }
                at += STRIDE;
            } while (left != 0);
        }
        return count;
    }

    /** Converts the bit indexes from {@link #listBits} to text positions, and reads the first 32 bases at each. */
    private void readWindows(int start, int count) {
        for (int i = 0; i < count; i++) {
            int bit = positions[i];
            windows[i] = Bases.join(words[bit >>> 6], words[(bit >>> 6) + 1], bit >>> 1);
            positions[i] = start + (bit >>> 1);
        }
    }
}
