package dev.tammar.core.internal.text;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.memory.LongArray;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * The text: all contigs end to end at two bits a base, each followed by one separator position.
 *
 * <p>Positions are 0-based and below 2^32 - 1. A {@linkplain Breaks break} (an N, another ambiguity letter or a
 * separator) is stored as A, so a caller of {@link #window} must bound what it reads by {@link #suffixLength} or mask
 * it by {@link #breakMask}.
 *
 * @param words the bases, and {@link #PADDING_WORDS} words of zeros
 * @param length the number of positions, separators included
 */
public record PackedText(LongArray words, long length, Breaks breaks, Contigs contigs) implements AutoCloseable {
    public static final long MAX_LENGTH = IntArray.MAX_VALUE;

    /** The number of zero words after the text, which lets {@link #window} start up to 32 positions past the end. */
    public static final int PADDING_WORDS = 3;

    /** Returns the 32 bases that start at {@code position}, packed in one long. */
    public long window(long position) {
        long word = position >>> 5;
        return Bases.join(words.get(word), words.get(word + 1), (int) position);
    }

    /**
     * Loads into the CPU cache the text at {@code firstOffset} and {@code lastOffset} from each of the first
     * {@code count} positions. The loop is kept tight, so that its cache misses overlap. Java has no prefetch
     * instruction, so the caller must store the result, or the JIT compiler removes the loads.
     */
    public long prefetch(long[] positions, int count, int firstOffset, int lastOffset) {
        long sum = 0;
        for (int i = 0; i < count; i++) {
            sum += words.get(Math.max(positions[i] + firstOffset, 0) >>> 5);
            sum += words.get(Math.min(positions[i] + lastOffset, length) >>> 5);
        }
        return sum;
    }

    /**
     * Stores the {@link #window} at each position in {@code windows}. The loop is kept tight, so that cache misses
     * overlap.
     */
    public void windows(long[] positions, int count, long[] windows) {
        LongArray bases = words;
        for (int i = 0; i < count; i++) {
            long word = positions[i] >>> 5;
            windows[i] = Bases.join(bases.get(word), bases.get(word + 1), (int) positions[i]);
        }
    }

    /** Returns the 2-bit code at {@code position}, which must hold A, C, G or T. */
    public int base(long position) {
        return (int) (words.get(position >>> 5) >>> (62 - 2 * (position & 31))) & 3;
    }

    /** Returns the upper-case letter at {@code position}, or {@link Breaks#SEPARATOR} between contigs. */
    public byte letter(long position) {
        return isBase(position)
                ? Bases.letter(base(position))
                : breaks.letters().get(breaks.runAtOrAfter(position));
    }

    public boolean isBase(long position) {
        return suffixLength(position, 1) == 1;
    }

    /** Counts the consecutive A, C, G and T that start at {@code position}. It is 0 at an N or a contig separator. */
    public long suffixLength(long position) {
        return Math.max(0, breaks.starts().get(breaks.runAtOrAfter(position)) - position);
    }

    /**
     * Returns the lesser of {@link #suffixLength(long)} and {@code limit}. For limits up to 256 this is usually one bit
     * test.
     */
    public int suffixLength(long position, int limit) {
        if (limit <= Breaks.CLEAR_SPAN && !breaks.isNear(position)) {
            return limit;
        }
        return (int) Math.min(limit, suffixLength(position));
    }

    /**
     * Returns a mask over the 32 positions that start at {@code position}, with both bits set where there is no A, C, G
     * or T.
     */
    public long breakMask(long position) {
        long mask = 0;
        if (breaks.isNear(position)) {
            for (long run = breaks.runAtOrAfter(position); run < breaks.count(); run++) {
                long offset = breaks.starts().get(run) - position;
                if (offset >= Bases.PER_WORD) {
                    break;
                }
                mask |= Bases.firstBases(breaks.ends().get(run) - position) & ~Bases.firstBases(offset);
            }
        }
        return mask;
    }

    public String letters(long from, long count) {
        byte[] letters = new byte[Math.toIntExact(count)];
        copyLetters(from, letters.length, letters, 0);
        return new String(letters, StandardCharsets.US_ASCII);
    }

    /** Unpacks {@code count} letters, starting at text position {@code from}, into {@code target} at {@code offset}. */
    public void copyLetters(long from, int count, byte[] target, int offset) {
        for (int done = 0; done < count; done += Bases.PER_WORD) {
            long word = window(from + done);
            int end = offset + Math.min(count, done + Bases.PER_WORD);
            int i = offset + done;
            for (; i + Long.BYTES <= end; i += Long.BYTES, word <<= 16) {
                Bases.unpackEight(word >>> 48, target, i);
            }
            for (; i < end; i++, word <<= 2) {
                target[i] = Bases.letter((int) (word >>> 62));
            }
        }
        if (count == 0 || suffixLength(from, count) == count) {
            return;
        }
        for (long run = breaks.runAtOrAfter(from); run < breaks.count(); run++) {
            long start = Math.max(breaks.starts().get(run) - from, 0);
            if (start >= count) {
                break;
            }
            long end = Math.min(breaks.ends().get(run) - from, count);
            Arrays.fill(
                    target,
                    offset + (int) start,
                    offset + (int) end,
                    breaks.letters().get(run));
        }
    }

    /** Counts the positions that hold A, C, G or T, in time proportional to the number of contigs and runs of N. */
    public long countBases() {
        long bases = length;
        for (long run = 0; run < breaks.count(); run++) {
            bases -= breaks.ends().get(run) - breaks.starts().get(run);
        }
        return bases;
    }

    @Override
    public void close() {
        words.close();
        breaks.close();
        contigs.close();
    }
}
