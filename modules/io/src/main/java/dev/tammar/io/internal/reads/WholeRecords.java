package dev.tammar.io.internal.reads;

import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.input.LineReader;
import java.util.Arrays;

/**
 * Holds ordinary four-line FASTQ records, copied without being split into fields. The one reading thread then only has
 * to find where each record ends, and worker threads split them.
 */
final class WholeRecords {
    private final ByteColumn records = new ByteColumn();

    /** Two entries per record: the length of its {@code @} line, and its number of bases. */
    private int[] lengths = new int[64];

    private int titleBytes;
    private int bases;

    /**
     * Copies the next four lines and returns true if they are an ordinary FASTQ record. Otherwise it consumes nothing.
     */
    boolean takeFrom(LineReader lines) {
        return takeIfRead(lines) || (lines.readIfFewerAhead(4) && takeIfRead(lines));
    }

    private boolean takeIfRead(LineReader lines) {
        byte[] text = lines.buffer();
        int start = lines.aheadStart();
        int titleEnd = lines.endOfLineAt(start);
        int basesEnd = lines.endOfLineAt(titleEnd + 1);
        int plusEnd = lines.endOfLineAt(basesEnd + 1);
        int end = lines.endOfLineAt(plusEnd + 1);
        int length = basesEnd - titleEnd - 1;
        boolean isPlain = end < lines.aheadEnd()
                && text[start] == '@'
                && text[titleEnd + 1] >= 'A'
                && text[basesEnd + 1] == '+'
                && (plusEnd == basesEnd + 2 || Arrays.equals(text, start + 1, titleEnd, text, basesEnd + 2, plusEnd))
                && length == end - plusEnd - 1
                && length <= Limits.READ_BASES
                && areNoBlanks(text[titleEnd - 1], text[basesEnd - 1], text[plusEnd + 1], text[end - 1]);
        if (isPlain) {
            records.bytes().add(text, start, end);
            endRecord(titleEnd - start, length);
            lines.skip(4, end + 1);
        }
        return isPlain;
    }

    private static boolean areNoBlanks(byte first, byte second, byte third, byte fourth) {
        return first > ' ' && second > ' ' && third > ' ' && fourth > ' ';
    }

    private void endRecord(int title, int length) {
        if (2 * size() == lengths.length) {
            lengths = Arrays.copyOf(lengths, 2 * lengths.length);
        }
        lengths[2 * size()] = title;
        lengths[2 * size() + 1] = length;
        records.endRow();
        titleBytes += title - 1;
        bases += length;
    }

    /**
     * Splits the records into titles, bases and qualities, appends those to {@code columns}, and empties this buffer.
     */
    void moveTo(RawReads columns) {
        byte[] text = records.array();
        for (int row = 0; row < size(); row++) {
            int titleEnd = records.start(row) + lengths[2 * row];
            int length = lengths[2 * row + 1];
            columns.titles.bytes().add(text, records.start(row) + 1, titleEnd);
            columns.bases.bytes().add(text, titleEnd + 1, titleEnd + 1 + length);
            columns.qualities.bytes().add(text, records.end(row) - length, records.end(row));
            columns.endRecord();
        }
        clear();
    }

    void clear() {
        records.clear();
        titleBytes = bases = 0;
    }

    int size() {
        return records.rows();
    }

    int titleBytes() {
        return titleBytes;
    }

    int bases() {
        return bases;
    }
}
