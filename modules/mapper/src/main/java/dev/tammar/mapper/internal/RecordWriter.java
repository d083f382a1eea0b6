package dev.tammar.mapper.internal;

import dev.tammar.align.internal.GaplessAligner;
import dev.tammar.align.internal.Hit;
import dev.tammar.align.internal.Scoring;
import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;

/** Turns a hit into the fields of a SAM record: position, CIGAR, scores, and NM and MD as samtools calmd has them. */
final class RecordWriter {
    private final PackedText text;
    private final GaplessAligner gapless;

    private int matchesInRun;
    private int mismatches;

    RecordWriter(PackedText text, Scoring scoring) {
        this.text = text;
        gapless = new GaplessAligner(text, scoring);
    }

    /** Describes a hit of a search's read, which may be a part of the batch's, and returns its mismatches. */
    int describe(ReadBatch reads, ReadSearch search, Hit hit, Alignment record) {
        Read read = search.read();
        int wholeLength = reads.bases().length(read.row);
        int before = hit.strand == 0 ? read.offset : wholeLength - read.offset - read.length();
        record.flags |= hit.strand == 0 ? 0 : SamFlags.REVERSE;
        record.contig = hit.contig;
        record.start = (int) (hit.start - text.contigs().start(hit.contig));
        record.span = (int) (hit.end - hit.start);
        record.score = hit.score(read.length());
        record.rivalScore = rivalScore(search, hit);

        matchesInRun = mismatches = 0;
        addClip(record, before + hit.readStart);
        int offset = hit.readStart;
        long position = hit.start;
        for (int i = 0; i < Math.max(hit.gaps.size(), 1); i++) {
            int element = hit.gaps.size() == 0 ? Cigar.element(Cigar.MATCH, record.span) : hit.gaps.get(i);
            int length = Cigar.length(element);
            record.addCigar(element);
            switch (Cigar.operation(element)) {
                case Cigar.MATCH -> addAligned(reads, read, hit.strand, offset, position, length, record.md);
                case Cigar.DELETION -> addDeleted(position, length, record.md);
                default -> {}
            }
            record.edits += Cigar.operation(element) == Cigar.MATCH ? 0 : length;
            offset += Cigar.operation(element) == Cigar.DELETION ? 0 : length;
            position += Cigar.operation(element) == Cigar.INSERTION ? 0 : length;
        }
        endRun(record.md);
        addClip(record, wholeLength - before - hit.readEnd);
        record.edits += mismatches;
        return mismatches;
    }

    private static int rivalScore(ReadSearch search, Hit hit) {
        int length = search.read().length();
        int best = 0;
        for (int i = 0; i < search.hits.size(); i++) {
            Hit rival = search.hits.get(i);
            if (rival != hit && rival.overlapsOnRead(hit, length)) {
                best = Math.max(best, rival.score(length));
            }
        }
        return best;
    }

    private static void addClip(Alignment record, int bases) {
        if (bases > 0) {
            record.addCigar(Cigar.element(Cigar.SOFT_CLIP, bases));
        }
    }

    private void addAligned(
            ReadBatch reads, Read read, int strand, int offset, long position, int length, ByteList md) {
        int described = 0;
        for (int done = 0; done < length; done += Bases.PER_WORD) {
            long marks = gapless.mismatches(read.strand(strand), offset + done, position + done);
            for (marks &= Bases.firstBases((long) length - done); marks != 0; marks ^= Long.highestOneBit(marks)) {
                int at = done + Bases.leadingMatches(marks);
                byte letter = text.letter(position + at);
                // samtools takes two equal ambiguity codes, but for N, as a match.
                if (letter == 'N' || letter != letterOf(reads, read, strand, offset + at)) {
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

    private static byte letterOf(ReadBatch reads, Read read, int strand, int offset) {
        int start = reads.bases().start(read.row) + read.offset;
        byte[] letters = reads.bases().array();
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
