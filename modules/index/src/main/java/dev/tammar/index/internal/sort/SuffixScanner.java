package dev.tammar.index.internal.sort;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.Breaks;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.lce.DifferenceCover;

/**
 * Streams the suffixes of a stretch of text whose first bases lie in a range, each with its first 32 bases.
 *
 * <p>Every pass reads the whole text and keeps a fraction, so the filter tests the 32 suffixes of a word at once. It
 * looks at seven bits only, and lets a few more through than were asked for.
 */
final class SuffixScanner {
    static final int FILTER_BITS = 7;

    private static final int BATCH = 1024;
    private static final long BYTE_ONES = 0x0101_0101_0101_0101L;
    private static final long BYTE_TOPS = BYTE_ONES << 7;
    private static final long BASE_TOPS = Bases.LOW_BITS << 1;

    final int[] positions = new int[BATCH + Bases.PER_WORD];

    /** Padded with A past the suffix's end. */
    final long[] windows = new long[BATCH + Bases.PER_WORD];

    private final PackedText text;
    private final DifferenceCover cover;

    /** By the residue of a word's first position, the top bit of each base whose suffix takes part. */
    private final long[] included;

    // Added to a byte that holds seven bits, these carry into its top bit from the range's start, and past its end.
    private final long fromLowest;
    private final long pastHighest;

    private final long end;
    private long next;
    private long nextBreak;

    SuffixScanner(SuffixOrder order, long[] included, long from, long to, int lowest, int highest) {
        text = order.text();
        cover = order.cover();
        this.included = included;
        fromLowest = (0x80 - lowest) * BYTE_ONES;
        pastHighest = (0x7F - highest) * BYTE_ONES;
        next = nextBreak = from;
        end = to;
    }

    static long[] includedMasks(SuffixOrder order) {
        long[] masks = new long[order.cover().period()];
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
        while (count < BATCH && next < end) {
            if (next < nextBreak) {
                count = scanWord(count);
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

    private int scanWord(int count) {
        long start = next & -Bases.PER_WORD;
        long stop = Math.min(Math.min(nextBreak, end), start + Bases.PER_WORD);
        long first = text.words().get(start >>> 5);
        long second = text.words().get((start >>> 5) + 1);
        long wanted = included[cover.residue(start)];
        if (next != start || Math.min(nextBreak, end) < start + 2 * Bases.PER_WORD) {
            first &= Bases.firstBases(nextBreak - start);
            second &= Bases.firstBases(nextBreak - start - Bases.PER_WORD);
            wanted &= Bases.firstBases(stop - start) & ~Bases.firstBases(next - start);
        }
        // Reversed, the lowest set bit is the first suffix, and is the cheapest to find and clear.
        long found = Long.reverse(wanted & inRange(first, second) & BASE_TOPS);
        for (; found != 0; found &= found - 1) {
            int offset = Long.numberOfTrailingZeros(found) >>> 1;
            positions[count] = (int) start + offset;
            windows[count++] = Bases.join(first, second, offset);
        }
        next = stop;
        return count;
    }

    /** Each byte of a word starts a suffix, so four shifts test them all. */
    private long inRange(long first, long second) {
        long found = 0;
        for (int offset = 0; offset < 4; offset++) {
            long prefixes = (Bases.join(first, second, offset) >>> 1) & ~BYTE_TOPS;
            found |= ((prefixes + fromLowest) & ~(prefixes + pastHighest) & BYTE_TOPS) >>> (2 * offset);
        }
        return found;
    }
}
