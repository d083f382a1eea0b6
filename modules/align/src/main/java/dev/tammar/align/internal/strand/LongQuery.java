package dev.tammar.align.internal.strand;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.core.internal.text.PackedText;

/**
 * Both strands of a long read, or of a window of a contig. An instance is reused.
 *
 * <p>The first strand is the canonical one: whichever sorts first alphabetically. So a query and its reverse complement
 * are exactly the same problem, and get the same answer.
 */
public final class LongQuery extends DoubleStrand {
    private PackedQuery first = new PackedQuery();
    private PackedQuery second = new PackedQuery();
    private byte[] letters = new byte[0];

    private int length;
    private boolean isTurned;
    private long origin;

    /**
     * Replaces this query with the upper-case letters in {@code source[from, to)}. Its original positions count from 0.
     */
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

    /**
     * Replaces this query with the {@code count} letters at {@code from} of {@code text}. Its original positions are
     * those of the text.
     */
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

    /**
     * Converts the range of {@code count} letters at {@code offset} of the canonical strand to the original query, and
     * returns its start there.
     */
    public long givenStart(long offset, long count) {
        return origin + (isTurned ? length - offset - count : offset);
    }

    /**
     * Returns whether a match of the canonical strand at reference {@code position} is a reverse-strand match of the
     * original query.
     */
    public boolean isGivenReverse(TextStrands reference, long position) {
        return reference.isReverse(position) != isTurned;
    }

    /**
     * Converts an alignment of the canonical strand to the form that is output: along the reference's forward strand,
     * with gaps left-aligned, and in the original query's positions.
     */
    public PairwiseAlignment asGiven(PairwiseAlignment alignment, TextStrands reference) {
        PairwiseAlignment forward = reference.alongForwardStrand(alignment, this);
        return forward.at(
                forward.start(Side.REFERENCE),
                givenStart(forward.start(Side.QUERY), forward.length(Side.QUERY)),
                forward.isReverse() != isTurned);
    }

    /**
     * Converts a match of {@code count} bases from output coordinates to those of the canonical strand. It is the
     * inverse of {@link #asGiven}.
     */
    public Box fromGiven(long queryStart, long referenceStart, int count, boolean isReverse, TextStrands reference) {
        long offset = isTurned ? length - (queryStart - origin) - count : queryStart - origin;
        Box forward = new Box(offset, offset + count, referenceStart, referenceStart + count);
        return isReverse != isTurned ? forward.inverted(reference) : forward;
    }
}
