package dev.tammar.align.internal;

import dev.tammar.align.internal.cigar.LocalAlignment;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Splits an alignment that runs past the end of a circular contig into pieces that each lie within the contig. */
public final class OriginCut {
    private final PackedText text;
    private final Scoring scoring;

    public OriginCut(PackedText text, Scoring scoring) {
        this.text = text;
        this.scoring = scoring;
    }

    public boolean crossesOrigin(LocalAlignment alignment) {
        return alignment.end > text.contigs().end(alignment.contig);
    }

    /** Returns the pieces, each with its own score, longest first. A gap at the origin belongs to no piece. */
    public List<LocalAlignment> pieces(ReadStrand read, LocalAlignment whole) {
        List<LocalAlignment> pieces = new ArrayList<>();
        long length = text.contigs().length(whole.contig);
        for (long shift = 0; text.contigs().start(whole.contig) + shift < whole.end; shift += length) {
            LocalAlignment piece = pieceOnTurn(read, whole, shift);
            if (piece.alignedBases() > 0) {
                pieces.add(piece);
            }
        }
        pieces.sort(Comparator.comparingInt(piece -> -piece.alignedBases()));
        return pieces;
    }

    /**
     * Returns the part of {@code whole} that lies within the contig after moving it back by {@code shift}, a multiple
     * of the contig's length.
     */
    private LocalAlignment pieceOnTurn(ReadStrand read, LocalAlignment whole, long shift) {
        LocalAlignment piece = new LocalAlignment();
        piece.strand = whole.strand;
        piece.contig = whole.contig;
        piece.readLength = whole.readLength;
        int offset = whole.readStart;
        long position = whole.start - shift;
        for (int i = 0; i < Math.max(whole.cigar.size(), 1); i++) {
            int operation = whole.hasGaps() ? Cigar.operation(whole.cigar.get(i)) : Cigar.MATCH;
            int length = whole.hasGaps() ? Cigar.length(whole.cigar.get(i)) : whole.alignedBases();
            long from = Math.max(position, text.contigs().start(whole.contig));
            long to = Math.min(position + length, text.contigs().end(whole.contig));
            if (operation == Cigar.MATCH && from < to) {
                append(piece, read, offset + (int) (from - position), from, (int) (to - from));
            }
            offset += operation == Cigar.DELETION ? 0 : length;
            position += operation == Cigar.INSERTION ? 0 : length;
        }
        if (piece.cigar.size() == 1) {
            piece.cigar.clear();
        }
        return piece;
    }

    /** Appends {@code length} aligned bases to a piece, preceded by any gap between them and its current end. */
    private void append(LocalAlignment piece, ReadStrand read, int offset, long position, int length) {
        if (piece.alignedBases() == 0) {
            piece.readStart = offset;
            piece.start = position;
        } else {
            piece.cigar.add(Cigar.INSERTION, offset - piece.readEnd);
            piece.cigar.add(Cigar.DELETION, (int) (position - piece.end));
            piece.score -= scoring.gapPrice(piece.readEnd - offset) + scoring.gapPrice((int) (position - piece.end));
        }
        piece.cigar.add(Cigar.MATCH, length);
        piece.readEnd = offset + length;
        piece.end = position + length;
        for (int i = 0; i < length; i++) {
            int textCode = text.isBase(position + i) ? text.base(position + i) : Bases.OTHER;
            piece.score += scoring.match() - scoring.penalty(read.bases.code(offset + i), textCode);
        }
    }
}
