package dev.tammar.align.internal.strand;

import dev.tammar.core.internal.text.Bases;

/**
 * A sequence followed by its reverse complement. Positions run through both strands.
 *
 * <p>Idea: a match on the reverse strand is then just a match at a higher position, and an extension to the left is one
 * to the right from the {@link #mirror} positions. Every algorithm runs in one direction only, so none can favour a
 * strand.
 */
public abstract sealed class DoubleStrand permits LongQuery, TextStrands {
    /** Returns the length of one strand. */
    public abstract long strandLength();

    /**
     * Returns the 32 packed bases that start at {@code position}. Where {@link #otherMask} is set, the code is
     * arbitrary.
     */
    public abstract long window(long position);

    /**
     * Returns a mask over the 32 positions that start at {@code position}, with both bits set for each N, separator or
     * position past the strand's end.
     */
    public abstract long otherMask(long position);

    /**
     * Converts a boundary between two bases to the same boundary on the opposite strand. So a range's end becomes its
     * start.
     */
    public final long mirror(long position) {
        return 2 * strandLength() + 1 - position;
    }

    /**
     * Returns whether a position is on the second strand. One unused position separates the strands, so that their ends
     * are distinct.
     */
    public final boolean isReverse(long position) {
        return position > strandLength();
    }

    /** Returns the 2-bit code at {@code position}, or {@link Bases#OTHER} if it is not A, C, G or T. */
    public final int code(long position) {
        return otherMask(position) < 0 ? Bases.OTHER : (int) (window(position) >>> 62);
    }

    /**
     * Returns whether this sequence at {@code position} and {@code other} at {@code otherPosition} have the same base.
     * An N matches nothing.
     */
    public final boolean matches(long position, DoubleStrand other, long otherPosition) {
        return Bases.leadingMatches(differences(position, other, otherPosition)) > 0;
    }

    /** Compares 32 positions of two sequences, and returns a mask with at least one bit set for each mismatch or N. */
    public final long differences(long position, DoubleStrand other, long otherPosition) {
        return (window(position) ^ other.window(otherPosition)) | otherMask(position) | other.otherMask(otherPosition);
    }

    /**
     * Returns the length, up to {@code limit}, of the exact match that starts at {@code position} here and at
     * {@code otherPosition} in {@code other}.
     */
    public final int shared(long position, DoubleStrand other, long otherPosition, int limit) {
        for (int done = 0; done < limit; done += Bases.PER_WORD) {
            long differences = differences(position + done, other, otherPosition + done);
            if (differences != 0) {
                return Math.min(limit, done + Bases.leadingMatches(differences));
            }
        }
        return limit;
    }

    /** Returns whether the {@code count} letters that start at {@code position} are all A, C, G or T. */
    public final boolean hasBases(long position, int count) {
        for (int done = 0; done < count; done += Bases.PER_WORD) {
            if ((otherMask(position + done) & Bases.firstBases(count - done)) != 0) {
                return false;
            }
        }
        return true;
    }

    /** Counts the letters in {@code [from, to)} that are not A, C, G or T. */
    public final long countOthers(long from, long to) {
        long count = 0;
        for (long at = from; at < to; at += Bases.PER_WORD) {
            count += Long.bitCount(otherMask(at) & Bases.firstBases(to - at)) / 2;
        }
        return count;
    }

    /**
     * Unpacks {@code count} bases into {@code codes}, one in each byte, with the value {@code other} for an N. It may
     * write up to 31 extra bytes.
     */
    public final void copyCodes(long position, int count, byte other, byte[] codes, int from) {
        for (int done = 0; done < count; done += Bases.PER_WORD) {
            Bases.unpackCodes(window(position + done), codes, from + done);
            for (long marks = otherMask(position + done) & Bases.LOW_BITS; marks != 0; marks &= marks - 1) {
                codes[from + done + Bases.leadingMatches(Long.lowestOneBit(marks))] = other;
            }
        }
    }
}
