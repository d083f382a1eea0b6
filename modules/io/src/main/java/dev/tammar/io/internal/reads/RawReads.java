package dev.tammar.io.internal.reads;

import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.Words;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.List;

/**
 * Records from one file of reads, split into titles, bases and qualities but not yet validated. Each record is one row
 * of the three columns.
 */
final class RawReads {
    /**
     * The value of {@link #firstRecord} when the reads are no longer in file order, so that errors must give a read's
     * name instead of its number.
     */
    static final long REORDERED = -1;

    /** Each read's name and comment, without the leading {@code @} or {@code >}. */
    final ByteColumn titles = new ByteColumn();

    final ByteColumn bases = new ByteColumn();
    final ByteColumn qualities = new ByteColumn();

    /** FASTQ records that have not been split into fields yet. {@link #takeApart} appends them to the columns. */
    final WholeRecords whole = new WholeRecords();

    /** The rows whose BAM record has the QC-fail flag (0x200). */
    final BitSet qcFailures = new BitSet();

    /** The rows in which the mate suffix, such as {@code /1}, was moved from the middle of the name to its end. */
    final BitSet movedMarks = new BitSet();

    /** The 1-based number of the first record in its file, for error messages; or {@link #REORDERED}. */
    long firstRecord;

    boolean isPhred64;

    void endRecord() {
        titles.endRow();
        bases.endRow();
        qualities.endRow();
    }

    void addCopy(RawReads source, int row) {
        qcFailures.set(size(), source.qcFailures.get(row));
        movedMarks.set(size(), source.movedMarks.get(row));
        copyRow(source.titles, row, titles);
        copyRow(source.bases, row, bases);
        copyRow(source.qualities, row, qualities);
        endRecord();
    }

    /** Serialises the record in {@code row} and appends it to {@code target}. {@link #addPacked} reads it back. */
    void pack(int row, ByteList target) {
        target.add(qcFailures.get(row) ? 1 : 0);
        for (ByteColumn column : List.of(titles, bases, qualities)) {
            Words.addInt(target, column.length(row));
            column.copyRow(row, target);
        }
    }

    void addPacked(byte[] packed) {
        qcFailures.set(size(), packed[0] == 1);
        int at = 1;
        for (ByteColumn column : List.of(titles, bases, qualities)) {
            int start = at + Integer.BYTES;
            at = start + Words.getInt(packed, at);
            column.bytes().add(packed, start, at);
        }
        endRecord();
    }

    static void copyRow(ByteColumn source, int row, ByteColumn target) {
        target.bytes().add(source.array(), source.start(row), source.end(row));
    }

    int size() {
        return titles.rows() + whole.size();
    }

    int baseCount() {
        return bases.bytes().size() + whole.bases();
    }

    int titleBytes() {
        return titles.bytes().size() + whole.titleBytes();
    }

    void takeApart() {
        whole.moveTo(this);
    }

    void clear() {
        titles.clear();
        bases.clear();
        qualities.clear();
        whole.clear();
        qcFailures.clear();
        movedMarks.clear();
    }

    int nameStart(int row) {
        int start = titles.start(row);
        while (start < titles.end(row) && isBlank(start)) {
            start++;
        }
        return start;
    }

    /** Returns the index in {@link #titles} where the first word of this row's title ends. */
    int wordEnd(int row) {
        return Words.indexOfBlank(titles.array(), nameStart(row), titles.end(row));
    }

    /**
     * Returns the first word of the title as a string of one character per byte, cut at twice the longest name that SAM
     * allows.
     */
    String word(int row) {
        int length = Math.min(wordEnd(row) - nameStart(row), 2 * Limits.READ_NAME_BYTES);
        return new String(titles.array(), nameStart(row), length, StandardCharsets.ISO_8859_1);
    }

    boolean isBlank(int titleIndex) {
        return (titles.array()[titleIndex] & 0xFF) <= ' ';
    }
}
