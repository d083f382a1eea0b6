package dev.tammar.io.internal.sam;

import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.SamFlags;

/**
 * Writes the fields of a record as SAM text or as BAM. {@link RecordEncoder} decides which fields and tags there are.
 *
 * <p>The caller reserves room for the whole record first, so these methods do not check for space.
 */
abstract sealed class RecordSyntax permits SamSyntax, BamSyntax {
    byte[] out = {};

    /** The index in {@link #out} at which the next byte is written. */
    int at;

    /** Packs the two letters of a tag's name into an int, in little-endian order. */
    static int tag(int first, int second) {
        return first | (second << 8);
    }

    /** Writes the eleven mandatory fields. */
    abstract void fields(RecordFields record);

    abstract void numberTag(int tag, long value);

    abstract void textTag(int tag, byte[] text, int from, int to);

    /**
     * Writes a tag that is given as SAM text, {@code XX:T:value}, in {@code text[from, to)}. The text must be valid.
     */
    abstract void spelledTag(byte[] text, int from, int to);

    /** Finishes the record that began at offset {@code start}: SAM adds a line end, and BAM fills in the size. */
    abstract void end(int start);

    final void textTag(int tag, ByteList text) {
        textTag(tag, text.array(), 0, text.size());
    }

    final void put(int value) {
        out[at++] = (byte) value;
    }

    final void put(byte[] source, int from, int to) {
        System.arraycopy(source, from, out, at, to - from);
        at += to - from;
    }

    final void putRow(ByteColumn column, int row) {
        put(column.array(), column.start(row), column.end(row));
    }

    /**
     * Stores the record's bases as letters at {@link #at}, reverse-complemented for a reverse-strand alignment. It does
     * not advance {@link #at}.
     */
    final void placeBases(RecordFields record) {
        ByteColumn bases = record.reads.bases();
        int from = bases.start(record.alignment.read) + record.skipped;
        if (record.alignment.has(SamFlags.REVERSE)) {
            ReadBytes.reverseComplement(bases.array(), from, record.length, out, at);
        } else {
            System.arraycopy(bases.array(), from, out, at, record.length);
        }
    }

    /**
     * Stores the record's quality characters at {@link #at} without advancing it, reversed for a reverse-strand
     * alignment. Returns false if the read has none.
     */
    final boolean placeQualities(RecordFields record) {
        ByteColumn qualities = record.reads.qualities();
        if (qualities.length(record.alignment.read) == 0) {
            return false;
        }
        int from = qualities.start(record.alignment.read) + record.skipped;
        if (record.alignment.has(SamFlags.REVERSE)) {
            ReadBytes.reverse(qualities.array(), from, record.length, out, at);
        } else {
            System.arraycopy(qualities.array(), from, out, at, record.length);
        }
        return true;
    }
}
