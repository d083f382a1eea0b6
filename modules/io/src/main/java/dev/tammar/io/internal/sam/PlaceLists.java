package dev.tammar.io.internal.sam;

import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.batch.SamFlags;

/** Formats the tags that list a read's other alignments: {@code SA}, {@code XA} and {@code XB}. */
final class PlaceLists {
    /**
     * A long query may be split into thousands of alignments. The {@code SA} tag of each lists only the primary one,
     * and this many records before and after its own.
     */
    private static final int NEAREST_PARTS = 50;

    private final ByteColumn contigNames;
    private final boolean withScores;

    PlaceLists(SamHeader header) {
        contigNames = header.names();
        withScores = header.options().scoresOtherLoci();
    }

    /**
     * Appends the {@code SA} value for the record in {@code ownRow}: {@code contig,start,strand,CIGAR,MAPQ,NM;} for
     * each other part of the split read. The read's records are the rows {@code [first, end)}.
     */
    void addOtherParts(AlignmentBatch alignments, int first, int end, int ownRow, ByteList target) {
        int reach = alignments.get(ownRow).isLong ? NEAREST_PARTS : end - first;
        for (int row = first; row < Math.min(end, ownRow + reach + 1); row = Math.max(row + 1, ownRow - reach)) {
            Alignment part = alignments.get(row);
            if (row != ownRow && !part.has(SamFlags.SECONDARY)) {
                addPart(part, target);
            }
        }
    }

    void addPart(Alignment part, ByteList target) {
        addContig(part, target);
        addNumber(part.start + 1L, target);
        addStrand(part, target);
        target.add(',');
        if (part.isLong) {
            addShortenedCigar(part, target);
        } else {
            addCigar(part, target);
        }
        addNumber(part.mapq, target);
        addNumber(part.edits, target);
        target.add(';');
    }

    /**
     * Appends the {@code XA} value: {@code contig,+start,CIGAR,NM;} for each alternative locus. For {@code XB}, the
     * score and MAPQ are added.
     */
    void addOtherLoci(AlignmentBatch loci, ByteList target) {
        for (int row = 0; row < loci.size(); row++) {
            Alignment locus = loci.get(row);
            addContig(locus, target);
            addStrand(locus, target);
            target.addDecimal(locus.start + 1L);
            target.add(',');
            addCigar(locus, target);
            addNumber(locus.edits, target);
            if (withScores) {
                addNumber(locus.score, target);
                addNumber(locus.mapq, target);
            }
            target.add(';');
        }
    }

    private void addContig(Alignment place, ByteList target) {
        target.add(contigNames.array(), contigNames.start(place.contig), contigNames.end(place.contig));
    }

    private static void addStrand(Alignment place, ByteList target) {
        target.add(',');
        target.add(place.has(SamFlags.REVERSE) ? '-' : '+');
    }

    private static void addNumber(long value, ByteList target) {
        target.add(',');
        target.addDecimal(value);
    }

    /**
     * Appends a shortened CIGAR for {@code SA}, as minimap2 does. Between the clips it has one match and at most one
     * gap, which span as many query and reference bases as the full CIGAR.
     */
    private static void addShortenedCigar(Alignment part, ByteList target) {
        int bases = 0;
        for (int i = 0; i < part.cigarLength(); i++) {
            bases += Cigar.queryBases(part.cigar(i));
        }
        boolean reverse = part.has(SamFlags.REVERSE);
        int gap = bases > part.span ? Cigar.INSERTION : Cigar.DELETION;
        addElement(Cigar.element(Cigar.SOFT_CLIP, reverse ? part.clippedAfter() : part.clippedBefore()), target);
        addElement(Cigar.element(Cigar.MATCH, Math.min(bases, part.span)), target);
        addElement(Cigar.element(gap, Math.abs(bases - part.span)), target);
        addElement(Cigar.element(Cigar.SOFT_CLIP, reverse ? part.clippedBefore() : part.clippedAfter()), target);
    }

    /** Appends one CIGAR operation as text, unless its length is 0. */
    static void addElement(int element, ByteList target) {
        if (Cigar.length(element) > 0) {
            target.setSize(Decimal.write(Cigar.length(element), target.reserve(Decimal.ROOM), target.size()));
            target.add(Cigar.letter(element));
        }
    }

    static void addCigar(Alignment alignment, ByteList target) {
        for (int i = 0; i < alignment.cigarLength(); i++) {
            addElement(alignment.cigar(i), target);
        }
    }
}
