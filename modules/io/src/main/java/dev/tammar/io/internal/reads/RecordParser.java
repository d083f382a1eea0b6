package dev.tammar.io.internal.reads;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.Words;
import dev.tammar.io.internal.fasta.Letters;
import dev.tammar.io.internal.sam.ReadGroup;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Validates the records of one file and copies them to a {@link ReadBatch}. It is immutable, so all worker threads
 * share it.
 */
final class RecordParser {
    private final RecordCutter file;
    private final boolean givenPhred64;
    private final UmiSource umis;
    private final boolean comments;
    private final MateMarks marks;

    /**
     * The {@code RG:Z:} tag to put at the start of each read's comment, or empty if this file was not given its own
     * read group.
     */
    private final byte[] groupTag;

    RecordParser(RecordCutter file, ReadOptions options, MateMarks marks, @Nullable ReadGroup group) {
        this.file = file;
        this.givenPhred64 = options.scale() == QualityScale.PHRED64;
        this.umis = options.umis();
        this.comments = options.comments() || file.isBam();
        this.marks = marks;
        this.groupTag = (group == null ? "" : "RG:Z:" + group.id() + "\t").getBytes(StandardCharsets.UTF_8);
    }

    /** Validates all bases and qualities, and converts them in place to upper-case IUPAC letters and Phred+33. */
    void prepare(RawReads reads) {
        reads.takeApart();
        byte[] bases = reads.bases.array();
        int end = reads.bases.start(reads.size());
        int bad = Letters.translate(bases, 0, end);
        if (bad < end) {
            throw error(reads, rowAt(reads.bases, bad), Letters.complaint(bases[bad]));
        }
        checkQualities(reads);
    }

    /** Validates the qualities of all the records, and converts them from Phred+64 if necessary. */
    void checkQualities(RawReads reads) {
        reads.takeApart();
        byte[] qualities = reads.qualities.array();
        int end = reads.qualities.start(reads.size());
        int bad = Qualities.firstInvalid(qualities, end);
        if (bad < end) {
            throw error(
                    reads,
                    rowAt(reads.qualities, bad),
                    Letters.show(qualities[bad])
                            + " among the qualities, which run from ! to ~; correct the record, or get the file again");
        }
        bad = reads.isPhred64 ? Qualities.convertPhred64(qualities, end) : end;
        if (bad < end) {
            throw error(
                    reads,
                    rowAt(reads.qualities, bad),
                    "the quality " + Letters.show(qualities[bad]) + " is too low for Phred+64"
                            + (givenPhred64
                                    ? "; leave out --phred64"
                                    : ", which the first reads have; if the file joins two runs, give them as lanes, or else add --phred33"));
        }
    }

    private static int rowAt(ByteColumn column, int index) {
        int row = 0;
        while (column.end(row) <= index) {
            row++;
        }
        return row;
    }

    /** Appends the record in {@code row} to {@code batch}. {@link #prepare} must have been called on the reads. */
    void add(RawReads reads, int row, ReadBatch batch) {
        byte[] titles = reads.titles.array();
        int start = reads.nameStart(row);
        int wordEnd = Words.indexOfBlank(titles, start, reads.titles.end(row));
        int end = marks.nameEnd(titles, start, wordEnd);
        if (start == end) {
            batch.names().bytes().add('*');
        } else if (end - start > Limits.READ_NAME_BYTES || titles[start] == '@') {
            throw error(
                    reads, row, "SAM allows no name that starts with @ or is longer than 254 bytes; rename the reads");
        } else {
            batch.names().bytes().add(titles, start, end);
        }
        if (groupTag.length > 0) {
            batch.comments().bytes().add(groupTag);
        }
        if (comments) {
            addComment(reads, row, batch.comments().bytes());
        }
        if (umis == UmiSource.TAG) {
            Umis.addFromTag(titles, wordEnd, reads.titles.end(row), batch.umis().bytes());
        } else if (umis == UmiSource.NAME
                && !Umis.addFromName(titles, start, end, batch.umis().bytes())) {
            throw error(
                    reads,
                    row,
                    "its name does not end in a UMI, as read:ACGTAC and read_ACGTAC do; leave out --umi-in-name");
        }
        if (reads.qcFailures.get(row)) {
            batch.qcFailures().set(batch.size());
        }
        RawReads.copyRow(reads.bases, row, batch.bases());
        RawReads.copyRow(reads.qualities, row, batch.qualities());
        batch.endRead();
    }

    /**
     * Validates a record's bases and appends them to {@code batch} as a read without name or qualities. The record is
     * not changed.
     */
    void addBases(RawReads reads, int row, ReadBatch batch) {
        ByteList bases = batch.bases().bytes();
        int start = bases.size();
        reads.bases.copyRow(row, bases);
        int bad = Letters.translate(bases.array(), start, bases.size());
        if (bad < bases.size()) {
            throw error(reads, row, Letters.complaint(bases.array()[bad]));
        }
        batch.endRead();
    }

    void addComment(RawReads reads, int row, ByteList target) {
        int from = reads.wordEnd(row);
        int start = from;
        int end = reads.titles.end(row);
        while (start < end && reads.isBlank(start)) {
            start++;
        }
        while (start < end && reads.isBlank(end - 1)) {
            end--;
        }
        if (!file.isBam()) {
            CommentWords.separateTagsWithTabs(reads.titles.array(), from, end);
        }
        target.add(reads.titles.array(), start, end);
    }

    TammarException error(RawReads reads, int row, String causeAndCure) {
        return reads.firstRecord == RawReads.REORDERED
                ? file.input.error("read " + reads.word(row) + ": " + causeAndCure)
                : file.error(reads.firstRecord + row, causeAndCure);
    }
}
