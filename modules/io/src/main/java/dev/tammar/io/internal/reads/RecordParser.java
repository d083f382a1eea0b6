package dev.tammar.io.internal.reads;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.Words;
import dev.tammar.io.internal.fasta.Letters;

/** Checks the records of one file and moves them to a {@link ReadBatch}. It holds no state, so all workers share it. */
final class RecordParser {
    private final RecordCutter file;
    private final boolean phred64;
    private final boolean comments;

    RecordParser(RecordCutter file, ReadOptions options) {
        this.file = file;
        this.phred64 = options.phred64() && !file.isBam();
        this.comments = options.comments();
    }

    /** Checks and translates all bases and qualities in place, a column at a time. */
    void prepare(RawReads reads) {
        byte[] bases = reads.bases.array();
        int end = reads.bases.start(reads.size());
        int bad = Letters.translate(bases, 0, end);
        if (bad < end) {
            throw error(reads, rowAt(reads.bases, bad), Letters.complaint(bases[bad]));
        }
        byte[] qualities = reads.qualities.array();
        end = reads.qualities.start(reads.size());
        bad = Qualities.firstInvalid(qualities, end);
        if (bad < end) {
            throw error(
                    reads,
                    rowAt(reads.qualities, bad),
                    Letters.show(qualities[bad])
                            + " among the qualities, which run from ! to ~; mend the record, or get the file again");
        }
        bad = phred64 ? Qualities.convertPhred64(qualities, end) : end;
        if (bad < end) {
            throw error(
                    reads,
                    rowAt(reads.qualities, bad),
                    "the quality " + Letters.show(qualities[bad]) + " is too low for Phred+64; leave out --phred64");
        }
    }

    private static int rowAt(ByteColumn column, int index) {
        int row = 0;
        while (column.end(row) <= index) {
            row++;
        }
        return row;
    }

    /** Appends one prepared record. */
    void add(RawReads reads, int row, ReadBatch batch) {
        byte[] titles = reads.titles.array();
        int start = reads.nameStart(row);
        int wordEnd = Words.indexOfBlank(titles, start, reads.titles.end(row));
        int end = reads.nameEnd(start, wordEnd);
        if (start == end) {
            batch.names().bytes().add('*');
        } else if (end - start > Limits.READ_NAME_BYTES || titles[start] == '@') {
            throw error(
                    reads, row, "SAM allows no name that starts with @ or is longer than 254 bytes; rename the reads");
        } else {
            batch.names().bytes().add(titles, start, end);
        }
        if (comments) {
            addComment(reads, wordEnd, reads.titles.end(row), batch.comments().bytes());
        }
        RawReads.copyRow(reads.bases, row, batch.bases());
        RawReads.copyRow(reads.qualities, row, batch.qualities());
        batch.endRead();
    }

    private static void addComment(RawReads reads, int from, int to, ByteList target) {
        int start = from;
        int end = to;
        while (start < end && reads.isBlank(start)) {
            start++;
        }
        while (start < end && reads.isBlank(end - 1)) {
            end--;
        }
        target.add(reads.titles.array(), start, end);
    }

    TammarException error(RawReads reads, int row, String causeAndCure) {
        return file.error(reads.firstRecord + row, causeAndCure);
    }
}
