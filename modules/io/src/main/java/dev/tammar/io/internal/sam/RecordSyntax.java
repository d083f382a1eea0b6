package dev.tammar.io.internal.sam;

import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.SamFlags;

/**
 * Spells records as SAM or as BAM. {@link RecordEncoder} decides what they say.
 *
 * <p>Room for a whole record is reserved once, and then fields are stored with no check of their own.
 */
abstract sealed class RecordSyntax permits SamSyntax, BamSyntax {
    byte[] out = {};

    /** Where the next byte goes in {@link #out}. */
    int at;

    /** A tag's two letters as one number. */
    static int tag(int first, int second) {
        return first | (second << 8);
    }

    /** Writes the eleven mandatory fields. */
    abstract void fields(RecordFields record);

    abstract void numberTag(int tag, long value);

    abstract void textTag(int tag, byte[] text, int from, int to);

    /** Writes a valid {@code XX:T:value}. */
    abstract void spelledTag(byte[] text, int from, int to);

    /** Ends the record that began at {@code start}. */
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

    /** Stores the record's letters at {@link #at}, on the reference's strand, without moving on. */
    final void placeBases(RecordFields record) {
        ByteColumn bases = record.reads.bases();
        int from = bases.start(record.alignment.read) + record.skipped;
        if (record.alignment.has(SamFlags.REVERSE)) {
            ReadBytes.reverseComplement(bases.array(), from, record.length, out, at);
        } else {
            System.arraycopy(bases.array(), from, out, at, record.length);
        }
    }

    /** Stores the record's quality characters likewise; false if it has none. */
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
