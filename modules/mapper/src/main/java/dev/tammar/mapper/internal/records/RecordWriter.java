package dev.tammar.mapper.internal.records;

import dev.tammar.align.internal.LocalAlignment;
import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.mapper.internal.seed.Read;

/** Turns a locus into the fields of a SAM record: position, CIGAR, scores, and NM and MD as samtools calmd has them. */
final class RecordWriter {
    private final PackedText text;
    private int matchesInRun;
    private int mismatches;

    RecordWriter(PackedText text) {
        this.text = text;
    }

    /** Describes an alignment that lies within its contig, and returns its mismatches. */
    int describe(Read read, LocalAlignment locus, Alignment record) {
        record.flags |= locus.strand == 0 ? 0 : SamFlags.REVERSE;
        record.contig = locus.contig;
        record.start = (int) (locus.start - text.contigs().start(locus.contig));
        record.span = (int) (locus.end - locus.start);
        record.score = locus.score;
        matchesInRun = mismatches = 0;
        addClip(record, locus.readStart);
        int offset = locus.readStart;
        long position = locus.start;
        for (int i = 0; i < Math.max(locus.cigar.size(), 1); i++) {
            int element = locus.hasGaps() ? locus.cigar.get(i) : Cigar.element(Cigar.MATCH, record.span);
            int length = Cigar.length(element);
            record.addCigar(element);
            switch (Cigar.operation(element)) {
                case Cigar.MATCH -> addAligned(read, locus.strand, offset, position, length, record.md);
                case Cigar.DELETION -> addDeleted(position, length, record.md);
                default -> {}
            }
            record.edits += Cigar.operation(element) == Cigar.MATCH ? 0 : length;
            offset += Cigar.operation(element) == Cigar.DELETION ? 0 : length;
            position += Cigar.operation(element) == Cigar.INSERTION ? 0 : length;
        }
        endRun(record.md);
        addClip(record, locus.readLength - locus.readEnd);
        record.edits += mismatches;
        return mismatches;
    }

    private static void addClip(Alignment record, int bases) {
        if (bases > 0) {
            record.addCigar(Cigar.element(Cigar.SOFT_CLIP, bases));
        }
    }

    private void addAligned(Read read, int strand, int offset, long position, int length, ByteList md) {
        int described = 0;
        for (int done = 0; done < length; done += Bases.PER_WORD) {
            long marks = read.strand(strand).mismatches(offset + done, text, position + done);
            for (marks &= Bases.firstBases((long) length - done); marks != 0; marks ^= Long.highestOneBit(marks)) {
                int at = done + Bases.leadingMatches(marks);
                byte letter = text.letter(position + at);
                // samtools takes two equal ambiguity codes, but for N, as a match.
                if (letter == 'N' || letter != letterOf(read, strand, offset + at)) {
                    matchesInRun += at - described;
                    described = at + 1;
                    endRun(md);
                    md.add(letter);
                    mismatches++;
                }
            }
        }
        matchesInRun += length - described;
    }

    private static byte letterOf(Read read, int strand, int offset) {
        int start = read.batch().bases().start(read.row());
        byte[] letters = read.batch().bases().array();
        return strand == 0 ? letters[start + offset] : Bases.complement(letters[start + read.length() - 1 - offset]);
    }

    private void addDeleted(long position, int length, ByteList md) {
        endRun(md);
        md.add('^');
        for (int i = 0; i < length; i++) {
            md.add(text.letter(position + i));
        }
    }

    private void endRun(ByteList md) {
        md.addDecimal(matchesInRun);
        matchesInRun = 0;
    }
}
