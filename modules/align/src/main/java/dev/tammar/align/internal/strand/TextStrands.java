package dev.tammar.align.internal.strand;

import dev.tammar.align.internal.cigar.CigarList;
import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.Texts;

/** Both strands of a packed text as one sequence. Positions on the first strand are the text's own. */
public final class TextStrands extends DoubleStrand {
    private final PackedText text;
    private final long length;

    public TextStrands(PackedText text) {
        this.text = text;
        length = text.length();
    }

    public PackedText text() {
        return text;
    }

    @Override
    public long strandLength() {
        return length;
    }

    @Override
    public long window(long position) {
        return isReverse(position) ? Bases.reverse(~Texts.windowBefore(text, mirror(position))) : text.window(position);
    }

    @Override
    public long otherMask(long position) {
        if (!isReverse(position)) {
            return text.breakMask(position) | ~Bases.firstBases(length - position);
        }
        long end = mirror(position);
        if (end >= Bases.PER_WORD) {
            long mask = text.breakMask(end - Bases.PER_WORD);
            return mask == 0 ? 0 : Bases.reverse(mask);
        }
        return Bases.reverse(text.breakMask(0) >>> 1 >>> (63 - 2 * end)) | ~Bases.firstBases(end);
    }

    /** Returns the forward-strand position of a base that is given on either strand. */
    public long forward(long position) {
        return isReverse(position) ? mirror(position) - 1 : position;
    }

    /** Returns the index of the contig that contains {@code position}, which may be on either strand. */
    public int contigAt(long position) {
        return text.contigs().contigAt(forward(position));
    }

    /** Returns the start of the contig that contains {@code position}, on the same strand as {@code position}. */
    public long contigStart(long position) {
        int contig = contigAt(position);
        return isReverse(position)
                ? mirror(text.contigs().end(contig))
                : text.contigs().start(contig);
    }

    /**
     * Returns the exclusive end of the contig that contains {@code position}, on the same strand as {@code position}.
     */
    public long contigEnd(long position) {
        int contig = contigAt(position);
        return isReverse(position)
                ? mirror(text.contigs().start(contig))
                : text.contigs().end(contig);
    }

    /**
     * Returns a pseudo-random tie-breaker for the locus {@code before} bases before {@code position}. It depends only
     * on the offset within the contig's strand and on the contig's length, so ties favour no strand or contig order.
     */
    public int tieBreaker(long position, int before) {
        long start = contigStart(position);
        long lot = (position - before - start) * 0x9E37_79B9_7F4A_7C15L + contigEnd(position) - start;
        return (int) (((lot ^ (lot >>> 29)) * 0x9E37_79B9_7F4A_7C15L) >>> 33);
    }

    /**
     * Converts an alignment to either strand of this text into one along its forward strand, with gaps left-aligned.
     */
    public PairwiseAlignment alongForwardStrand(PairwiseAlignment alignment, DoubleStrand query) {
        boolean isReverse = isReverse(alignment.start(Side.REFERENCE));
        long position = isReverse ? mirror(alignment.end(Side.REFERENCE)) : alignment.start(Side.REFERENCE);
        CigarList edits = alignment.edits(isReverse);
        edits.shiftGapsLeft(
                query::code,
                isReverse ? query.mirror(alignment.end(Side.QUERY)) : alignment.start(Side.QUERY),
                text,
                position);
        return new PairwiseAlignment(
                position, alignment.start(Side.QUERY), isReverse, edits.copy(0, edits.size()), alignment.scoring());
    }

    /**
     * The inverse of {@link #alongForwardStrand}: returns the same alignment along the query's forward strand, against
     * either strand of this text.
     */
    public PairwiseAlignment alongQuery(PairwiseAlignment alignment) {
        if (!alignment.isReverse()) {
            return alignment;
        }
        CigarList edits = alignment.edits(true);
        return new PairwiseAlignment(
                mirror(alignment.end(Side.REFERENCE)),
                alignment.start(Side.QUERY),
                false,
                edits.copy(0, edits.size()),
                alignment.scoring());
    }
}
