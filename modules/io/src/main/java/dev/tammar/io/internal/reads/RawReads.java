package dev.tammar.io.internal.reads;

import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.io.internal.Words;
import java.util.Arrays;

/** Records of one file, cut apart but not yet checked: a row for each in three columns. */
final class RawReads {
    /** Name and comment, without the mark that starts the line. */
    final ByteColumn titles = new ByteColumn();

    final ByteColumn bases = new ByteColumn();
    final ByteColumn qualities = new ByteColumn();

    /** The number in its file of the first record, from 1. */
    long firstRecord;

    void endRecord() {
        titles.endRow();
        bases.endRow();
        qualities.endRow();
    }

    void addCopy(RawReads source, int row) {
        copyRow(source.titles, row, titles);
        copyRow(source.bases, row, bases);
        copyRow(source.qualities, row, qualities);
        endRecord();
    }

    static void copyRow(ByteColumn source, int row, ByteColumn target) {
        target.bytes().add(source.array(), source.start(row), source.end(row));
    }

    int size() {
        return titles.rows();
    }

    void clear() {
        titles.clear();
        bases.clear();
        qualities.clear();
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

    /** Where the name ends, which is before any {@code /1} or {@code /2} at the end of the first word. */
    int nameEnd(int start, int wordEnd) {
        byte[] bytes = titles.array();
        boolean suffixed = wordEnd - start > 2
                && bytes[wordEnd - 2] == '/'
                && (bytes[wordEnd - 1] == '1' || bytes[wordEnd - 1] == '2');
        return suffixed ? wordEnd - 2 : wordEnd;
    }

    /** 1 or 2 if the name has that suffix, else 0. */
    int mateNumber(int row) {
        int wordEnd = wordEnd(row);
        return nameEnd(nameStart(row), wordEnd) == wordEnd ? 0 : titles.array()[wordEnd - 1] - '0';
    }

    boolean hasSameName(int row, RawReads other, int otherRow) {
        int start = nameStart(row);
        int otherStart = other.nameStart(otherRow);
        return Arrays.equals(
                titles.array(),
                start,
                nameEnd(start, wordEnd(row)),
                other.titles.array(),
                otherStart,
                other.nameEnd(otherStart, other.wordEnd(otherRow)));
    }

    boolean isBlank(int titleIndex) {
        return (titles.array()[titleIndex] & 0xFF) <= ' ';
    }
}
