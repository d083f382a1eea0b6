package dev.tammar.io.internal.reads;

import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.Words;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.List;

/** Records of one file, cut apart but not yet checked: a row for each in three columns. */
final class RawReads {
    /** Stands for the number of a record among reads that are no longer in the order of their file. */
    static final long REORDERED = -1;

    /** Name and comment, without the mark that starts the line. */
    final ByteColumn titles = new ByteColumn();

    final ByteColumn bases = new ByteColumn();
    final ByteColumn qualities = new ByteColumn();

    /** The records after those in the columns, until {@link #takeApart}. */
    final WholeRecords whole = new WholeRecords();

    /** The rows that are flagged as having failed quality control. */
    final BitSet qcFailures = new BitSet();

    /** The number in its file of the first record, from 1; or {@link #REORDERED}. */
    long firstRecord;

    boolean isPhred64;

    void endRecord() {
        titles.endRow();
        bases.endRow();
        qualities.endRow();
    }

    void addCopy(RawReads source, int row) {
        qcFailures.set(size(), source.qcFailures.get(row));
        copyRow(source.titles, row, titles);
        copyRow(source.bases, row, bases);
        copyRow(source.qualities, row, qualities);
        endRecord();
    }

    /** Appends a record to {@code target} as bytes that {@link #addPacked} takes. */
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
    }

    int nameStart(int row) {
        int start = titles.start(row);
        while (start < titles.end(row) && isBlank(start)) {
            start++;
        }
        return start;
    }

    /** Where the title's first word ends. */
    int wordEnd(int row) {
        return Words.indexOfBlank(titles.array(), nameStart(row), titles.end(row));
    }

    /** The title's first word, as far as a name may go, with a character for each byte. */
    String word(int row) {
        int length = Math.min(wordEnd(row) - nameStart(row), 2 * Limits.READ_NAME_BYTES);
        return new String(titles.array(), nameStart(row), length, StandardCharsets.ISO_8859_1);
    }

    boolean isBlank(int titleIndex) {
        return (titles.array()[titleIndex] & 0xFF) <= ' ';
    }
}
