package dev.tammar.align.internal.strand;

import dev.tammar.core.internal.text.Bases;

/**
 * A sequence followed by its reverse complement. Positions count along both.
 *
 * <p>Idea: a match on the reverse strand is then just a match at a higher position, and an extension to the left is one
 * to the right from the {@link #mirror} positions. Every algorithm runs one way only, so none can favour a strand.
 */
public abstract sealed class DoubleStrand permits LongQuery, TextStrands {
    /** The length of one strand. */
    public abstract long strandLength();

    /** The 32 bases from a position on. What is no base has any code. */
    public abstract long window(long position);

    /** Both bits of each of the 32 positions from this one on that holds no base, or lies past the strand's end. */
    public abstract long otherMask(long position);

    /** The place between two bases, as the other strand counts it. A range's end becomes its start. */
    public final long mirror(long position) {
        return 2 * strandLength() + 1 - position;
    }

    /** Whether a position is on the second strand. One position lies between the two, so that their ends differ. */
    public final boolean isReverse(long position) {
        return position > strandLength();
    }

    /** The code of a letter, {@link Bases#OTHER} included. */
    public final int code(long position) {
        return otherMask(position) < 0 ? Bases.OTHER : (int) (window(position) >>> 62);
    }

    /** Whether a letter is a base, and the same as one of another sequence. */
    public final boolean matches(long position, DoubleStrand other, long otherPosition) {
        return Bases.leadingMatches(differences(position, other, otherPosition)) > 0;
    }

    /** Some bit of each of the 32 positions from these on at which two sequences do not have the same base. */
    public final long differences(long position, DoubleStrand other, long otherPosition) {
        return (window(position) ^ other.window(otherPosition)) | otherMask(position) | other.otherMask(otherPosition);
    }

    /** How many bases two sequences share from these positions on, up to a limit. Costs a word for every 32. */
    public final int shared(long position, DoubleStrand other, long otherPosition, int limit) {
        for (int done = 0; done < limit; done += Bases.PER_WORD) {
            long differences = differences(position + done, other, otherPosition + done);
            if (differences != 0) {
                return Math.min(limit, done + Bases.leadingMatches(differences));
            }
        }
        return limit;
    }

    /** Whether so many letters from a position on are all bases. */
    public final boolean hasBases(long position, int count) {
        for (int done = 0; done < count; done += Bases.PER_WORD) {
            if ((otherMask(position + done) & Bases.firstBases(count - done)) != 0) {
                return false;
            }
        }
        return true;
    }

    /** How many letters of a range are no bases. */
    public final long countOthers(long from, long to) {
        long count = 0;
        for (long at = from; at < to; at += Bases.PER_WORD) {
            count += Long.bitCount(otherMask(at) & Bases.firstBases(to - at)) / 2;
        }
        return count;
    }

    /** Writes a code a byte, and {@code other} for what is no base. It may write 31 bytes more. */
    public final void copyCodes(long position, int count, byte other, byte[] codes, int from) {
        for (int done = 0; done < count; done += Bases.PER_WORD) {
            Bases.unpackCodes(window(position + done), codes, from + done);
            for (long marks = otherMask(position + done) & Bases.LOW_BITS; marks != 0; marks &= marks - 1) {
                codes[from + done + Bases.leadingMatches(Long.lowestOneBit(marks))] = other;
            }
        }
    }
}
