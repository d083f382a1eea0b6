package dev.tammar.index.internal;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.search.Interval;

/**
 * Helpers that compare packed texts 32 bases at a time, forward and backward, and find a substring's suffix array
 * interval.
 */
public final class Texts {
    private static final int BLOCK = 256;

    private Texts() {}

    /**
     * Returns the 2-bit code of the letter before {@code position}, or {@link Bases#OTHER} at an N or a contig's start.
     */
    public static int codeBefore(PackedText text, long position) {
        return position > 0 && text.isBase(position - 1) ? text.base(position - 1) : Bases.OTHER;
    }

    /** Counts the consecutive A, C, G and T just before {@code position}, up to {@code most}. */
    public static int basesBefore(PackedText text, long position, int most) {
        if (most <= position && text.suffixLength(position - most, most) == most) {
            return most;
        }
        if (position == 0 || !text.isBase(position - 1)) {
            return 0;
        }
        long run = text.breaks().runAtOrAfter(position - 1);
        return (int) (position - (run == 0 ? 0 : text.breaks().ends().get(run - 1)));
    }

    /**
     * Returns the 32 bases before {@code position}, packed in one long. Positions before the text's start read as A.
     */
    public static long windowBefore(PackedText text, long position) {
        return position >= Bases.PER_WORD
                ? text.window(position - Bases.PER_WORD)
                : text.window(0) >>> 1 >>> (63 - 2 * position);
    }

    /**
     * Returns the length of the exact match that starts at {@code at} in {@code first} and at {@code other} in
     * {@code second}.
     */
    public static long sharedAfter(PackedText first, long at, PackedText second, long other) {
        for (long done = 0; ; done += BLOCK) {
            int limit = Math.min(first.suffixLength(at + done, BLOCK), second.suffixLength(other + done, BLOCK));
            int shared = sharedWithin(first, at + done, second, other + done, limit);
            if (shared < BLOCK) {
                return done + shared;
            }
        }
    }

    private static int sharedWithin(PackedText first, long at, PackedText second, long other, int limit) {
        for (int done = 0; done < limit; done += Bases.PER_WORD) {
            long difference = first.window(at + done) ^ second.window(other + done);
            if (difference != 0) {
                return Math.min(limit, done + Bases.leadingMatches(difference));
            }
        }
        return limit;
    }

    /**
     * Returns the length, up to {@code most}, of the exact match that ends just before {@code at} in {@code first} and
     * {@code other} in {@code second}.
     */
    public static int sharedBefore(PackedText first, long at, PackedText second, long other, int most) {
        int limit = Math.min(basesBefore(first, at, most), basesBefore(second, other, most));
        for (int done = 0; done < limit; done += Bases.PER_WORD) {
            long difference = windowBefore(first, at - done) ^ windowBefore(second, other - done);
            if (difference != 0) {
                return Math.min(limit, done + (Long.numberOfTrailingZeros(difference) >>> 1));
            }
        }
        return limit;
    }

    /**
     * Returns the suffix array {@link Interval} of the {@code length} bases at {@code position} of the indexed text. It
     * takes O(log n) LCE queries for any length.
     */
    public static long intervalAt(Index index, long position, long length) {
        long word = index.text().window(position);
        int prefix = (int) Math.min(length, Bases.PER_WORD);
        long end = index.qmerTable().end(word, prefix);
        long start = firstAbove(index, position, length, -1, index.qmerTable().start(word, prefix), end);
        return Interval.of(start, firstAbove(index, position, length, 0, start + 1, end));
    }

    /**
     * Binary search: returns the first rank in {@code [from, to)} whose suffix sorts after the {@code length} bases at
     * {@code position}. A suffix that starts with those bases counts as after them if {@code sign} is negative.
     */
    private static long firstAbove(Index index, long position, long length, int sign, long from, long to) {
        PackedText text = index.text();
        while (from < to) {
            long middle = (from + to) >>> 1;
            long suffix = index.suffixes().get(middle);
            long shared = index.lce().between(position, suffix, length);
            if (shared >= length ? sign < 0 : sortsAfter(text, suffix + shared, text, position + shared)) {
                to = middle;
            } else {
                from = middle + 1;
            }
        }
        return from;
    }

    /**
     * At a mismatch, returns whether position {@code letter} of {@code text} holds a greater base than position
     * {@code base} of {@code other}.
     */
    public static boolean sortsAfter(PackedText text, long letter, PackedText other, long base) {
        return text.isBase(letter) && text.base(letter) > other.base(base);
    }
}
