package dev.tammar.align.internal.strand;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.core.internal.text.PackedText;

/**
 * Both strands of a long read or of a window of a contig. An instance is reused.
 *
 * <p>The first strand is whichever comes first in the alphabet. So a query and its reverse complement are the very same
 * problem, and get the same answer.
 */
public final class LongQuery extends DoubleStrand {
    private PackedQuery first = new PackedQuery();
    private PackedQuery second = new PackedQuery();
    private byte[] letters = new byte[0];

    private int length;
    private boolean isTurned;
    private long origin;

    /** Becomes a range of upper-case letters, whose positions count from 0. */
    public void set(byte[] source, int from, int to) {
        origin = 0;
        length = to - from;
        first.set(source, from, to);
        second.setReverseComplement(first);
        int word = 0;
        while (word < first.wordCount() && first.word(word) == second.word(word)) {
            word++;
        }
        isTurned = word < first.wordCount() && Long.compareUnsigned(second.word(word), first.word(word)) < 0;
        if (isTurned) {
            PackedQuery given = first;
            first = second;
            second = given;
        }
    }

    /** Becomes a stretch of a text, and keeps that text's positions. */
    public void set(PackedText text, long from, int count) {
        if (letters.length < count) {
            letters = new byte[count + count / 4];
        }
        text.copyLetters(from, count, letters, 0);
        set(letters, 0, count);
        origin = from;
    }

    public int length() {
        return length;
    }

    @Override
    public long strandLength() {
        return length;
    }

    @Override
    public long window(long position) {
        return position <= length ? first.window((int) position) : second.window((int) position - length - 1);
    }

    @Override
    public long otherMask(long position) {
        int offset = (int) (position <= length ? position : position - length - 1);
        long pastEnd = ~Bases.firstBases((long) length - offset);
        return first.hasOthers() ? pastEnd | (position <= length ? first : second).otherMask(offset) : pastEnd;
    }

    /** Where so many letters of the first strand start in the query as it was given. */
    public long givenStart(long offset, long count) {
        return origin + (isTurned ? length - offset - count : offset);
    }

    /** Whether a match of the first strand at this position is one of the given query's reverse complement. */
    public boolean isGivenReverse(TextStrands reference, long position) {
        return reference.isReverse(position) != isTurned;
    }

    /**
     * Turns an alignment of the first strand with either strand of the reference into what users see: one along the
     * reference's forward strand, with its gaps shifted left, and with the positions of the query as it was given.
     */
    public PairwiseAlignment asGiven(PairwiseAlignment alignment, TextStrands reference) {
        PairwiseAlignment forward = reference.alongForwardStrand(alignment, this);
        return forward.at(
                forward.start(Side.REFERENCE),
                givenStart(forward.start(Side.QUERY), forward.length(Side.QUERY)),
                forward.isReverse() != isTurned);
    }

    /** The reverse of {@link #asGiven}, for a match of so many bases. */
    public Box fromGiven(long queryStart, long referenceStart, int count, boolean isReverse, TextStrands reference) {
        long offset = isTurned ? length - (queryStart - origin) - count : queryStart - origin;
        Box forward = new Box(offset, offset + count, referenceStart, referenceStart + count);
        return isReverse != isTurned ? forward.inverted(reference) : forward;
    }
}
