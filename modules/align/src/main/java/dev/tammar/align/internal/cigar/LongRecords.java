package dev.tammar.align.internal.cigar;

import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;

/** Fills SAM records from the alignments of long reads and contigs, with NM and MD as samtools calmd has them. */
public final class LongRecords {
    private final PackedText reference;
    private int matchesInRun;

    public LongRecords(PackedText reference) {
        this.reference = reference;
    }

    /**
     * Describes an alignment of the record's read, and returns its mismatches.
     *
     * @param origin the position that the alignment gives to the read's first letter
     */
    public int describe(PairwiseAlignment alignment, ReadBatch reads, long origin, Alignment record) {
        record.isLong = true;
        record.flags |= alignment.isReverse() ? SamFlags.REVERSE : 0;
        record.contig = reference.contigs().contigAt(alignment.start(Side.REFERENCE));
        record.start =
                (int) (alignment.start(Side.REFERENCE) - reference.contigs().start(record.contig));
        record.span = (int) alignment.length(Side.REFERENCE);
        record.score = Math.toIntExact(alignment.score());
        int before = (int) (alignment.start(Side.QUERY) - origin);
        int after = (int) (origin + reads.bases().length(record.read) - alignment.end(Side.QUERY));
        addCigar(Cigar.SOFT_CLIP, alignment.isReverse() ? after : before, record);
        int mismatches =
                addEdits(alignment, reads.bases().array(), reads.bases().start(record.read) - origin, record);
        addCigar(Cigar.SOFT_CLIP, alignment.isReverse() ? before : after, record);
        return mismatches;
    }

    private int addEdits(PairwiseAlignment alignment, byte[] letters, long shift, Alignment record) {
        int mismatches = 0;
        int gapless = 0;
        matchesInRun = 0;
        for (EditCursor at = alignment.cursor(); at.next(); ) {
            if (Cigar.isGap(at.element())) {
                addCigar(Cigar.MATCH, gapless, record);
                gapless = 0;
                addGap(at, record);
            } else if (at.operation() == Cigar.EQUAL) {
                gapless += at.length();
                matchesInRun += at.length();
            } else {
                gapless += at.length();
                for (long position = at.start(Side.REFERENCE); position < at.end(Side.REFERENCE); position++) {
                    byte own = letters[(int) (shift + at.queryAt(position))];
                    mismatches += addMismatch(position, alignment.isReverse() ? Bases.complement(own) : own, record.md);
                }
            }
        }
        addCigar(Cigar.MATCH, gapless, record);
        endRun(record.md);
        record.edits += mismatches;
        return mismatches;
    }

    /** samtools takes two equal ambiguity codes, but for N, as a match, for which this returns 0. */
    private int addMismatch(long position, byte own, ByteList md) {
        byte letter = reference.letter(position);
        if (letter == own && letter != 'N') {
            matchesInRun++;
            return 0;
        }
        endRun(md);
        md.add(letter);
        return 1;
    }

    private void addGap(EditCursor gap, Alignment record) {
        record.addCigar(gap.element());
        record.edits += gap.length();
        if (gap.operation() == Cigar.DELETION) {
            endRun(record.md);
            record.md.add('^');
            for (long position = gap.start(Side.REFERENCE); position < gap.end(Side.REFERENCE); position++) {
                record.md.add(reference.letter(position));
            }
        }
    }

    private static void addCigar(int operation, int length, Alignment record) {
        if (length > 0) {
            record.addCigar(Cigar.element(operation, length));
        }
    }

    private void endRun(ByteList md) {
        md.addDecimal(matchesInRun);
        matchesInRun = 0;
    }
}
