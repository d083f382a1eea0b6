package dev.tammar.index.internal.sort;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.Breaks;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.lce.DifferenceCover;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Streams the suffixes of a stretch of text whose first bases lie in a range, each with its first 32 bases.
 *
 * <p>Every pass reads the whole text and keeps a fraction, so the filter tests the 32 suffixes of a word at once. It
 * looks at seven bits only, and lets a few more through than were asked for.
 */
final class SuffixScanner {
    static final int FILTER_BITS = 7;

    private static final int BATCH_WORDS = 128;
    private static final int STRIDE = 4;
    private static final long BYTE_ONES = 0x0101_0101_0101_0101L;
    private static final long BYTE_TOPS = BYTE_ONES << 7;
    private static final long BASE_TOPS = Bases.LOW_BITS << 1;

    final int[] positions = new int[BATCH_WORDS * Bases.PER_WORD + STRIDE];

    /** Padded with A past the suffix's end. */
    final long[] windows = new long[BATCH_WORDS * Bases.PER_WORD];

    /** For {@link Buckets#assign} to fill. */
    final int[] buckets = new int[windows.length];

    /** The batch's stretch of the text, with A past its next break. */
    private final long[] words = new long[BATCH_WORDS + 1];

    /** For each word, the top bit of each base whose suffix is wanted. */
    private final long[] found = new long[BATCH_WORDS];

    private final PackedText text;
    private final DifferenceCover cover;
    private final @Nullable DecyclingSet only;

    /** By the residue of a word's first position, the top bit of each base whose suffix takes part; empty if all do. */
    private final long[] included;

    // Added to a byte that holds seven bits, these carry into its top bit from the range's start, and past its end.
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

    /** Turns to a stretch of the text, and to the suffixes whose first seven bits are from lowest to highest. */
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

    /** Refills {@link #positions} and {@link #windows}, and returns how many they hold: 0 at the end. */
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

    /** Each byte of a word starts a suffix, so four shifts test them all. */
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

    /** The top bit of each byte whose other seven are in the range. */
    private long inRange(long bytes) {
        long prefixes = bytes & ~BYTE_TOPS;
        return (prefixes + fromLowest) & ~(prefixes + pastHighest) & BYTE_TOPS;
    }

    /** Lists where the found bits are. It takes four at a time, whether or not there are so many, which spares a hard branch. */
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

    /** Turns the listed bits into positions. */
    private void readWindows(int start, int count) {
        for (int i = 0; i < count; i++) {
            int bit = positions[i];
            windows[i] = Bases.join(words[bit >>> 6], words[(bit >>> 6) + 1], bit >>> 1);
            positions[i] = start + (bit >>> 1);
        }
    }
}
