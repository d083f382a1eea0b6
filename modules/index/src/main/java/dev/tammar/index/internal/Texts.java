package dev.tammar.index.internal;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.search.Interval;

/** Compares packed texts a word at a time, forward and backward, and finds a substring's suffix interval. */
public final class Texts {
    private static final int BLOCK = 256;

    private Texts() {}

    /** The code of the letter before a position: {@link Bases#OTHER} if that is no base, or there is none. */
    public static int codeBefore(PackedText text, long position) {
        return position > 0 && text.isBase(position - 1) ? text.base(position - 1) : Bases.OTHER;
    }

    /** How many of the {@code most} positions just before this one are bases, counting backward. */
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

    /** The 32 bases before a position, with A before the text's start. */
    public static long windowBefore(PackedText text, long position) {
        return position >= Bases.PER_WORD
                ? text.window(position - Bases.PER_WORD)
                : text.window(0) >>> 1 >>> (63 - 2 * position);
    }

    /** How many bases two texts share from these positions on. Costs a word for every 32. */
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

    /** How many bases, up to {@code most}, two texts share just before these positions. */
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

    /** The {@link Interval} of the suffixes that start like the one at a position. Takes O(log n) at any length. */
    public static long intervalAt(Index index, long position, long length) {
        long word = index.text().window(position);
        int prefix = (int) Math.min(length, Bases.PER_WORD);
        long end = index.qmerTable().end(word, prefix);
        long start = firstAbove(index, position, length, -1, index.qmerTable().start(word, prefix), end);
        return Interval.of(start, firstAbove(index, position, length, 0, start + 1, end));
    }

    /** The first rank whose suffix compares with the string as more than {@code sign}. */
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

    /** Whether a letter sorts after a base that differs from it. */
    public static boolean sortsAfter(PackedText text, long letter, PackedText other, long base) {
        return text.isBase(letter) && text.base(letter) > other.base(base);
    }
}
