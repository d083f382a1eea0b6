package dev.tammar.align.internal.strand;

import dev.tammar.align.internal.cigar.CigarList;
import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.Texts;

/** Both strands of a text. The first has the text's own positions. */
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

    /** The text's own position of a letter on either strand. */
    public long forward(long position) {
        return isReverse(position) ? mirror(position) - 1 : position;
    }

    /** The contig of a letter. */
    public int contigAt(long position) {
        return text.contigs().contigAt(forward(position));
    }

    /** Where a letter's contig starts, on that letter's strand. */
    public long contigStart(long position) {
        int contig = contigAt(position);
        return isReverse(position)
                ? mirror(text.contigs().end(contig))
                : text.contigs().start(contig);
    }

    /** Where a letter's contig ends, on that letter's strand. */
    public long contigEnd(long position) {
        int contig = contigAt(position);
        return isReverse(position)
                ? mirror(text.contigs().start(contig))
                : text.contigs().end(contig);
    }

    /**
     * Orders places at random, and in the same way whichever strand of a contig the text has and wherever in the text that
     * lies. So a choice among equal hits favours neither. The place is so many positions before a letter.
     */
    public int lotOf(long position, int before) {
        long start = contigStart(position);
        long lot = (position - before - start) * 0x9E37_79B9_7F4A_7C15L + contigEnd(position) - start;
        return (int) (((lot ^ (lot >>> 29)) * 0x9E37_79B9_7F4A_7C15L) >>> 33);
    }

    /**
     * Turns an alignment of a query's first strand with either strand of this text into one along this text's forward
     * strand, with its gaps shifted left.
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

    /** The other way: the same columns along the query's first strand. */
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
