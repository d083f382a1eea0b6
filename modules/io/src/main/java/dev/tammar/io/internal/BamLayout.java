package dev.tammar.io.internal;

import dev.tammar.core.internal.batch.Cigar;

/** Where the fields of a BAM record lie, counted from its leading size (section 4.2 of the SAM specification). */
public final class BamLayout {
    public static final String MAGIC = "BAM\001";

    /** The letter of each four-bit code. */
    public static final String LETTERS = "=ACMGRSVTWYHKDBN";

    /** Stands in each place of the qualities of a read that has none. */
    public static final byte NO_QUALITY = -1;

    /** How the tag with a long CIGAR starts. */
    public static final String LONG_CIGAR_TAG = "CGBI";

    public static final int CONTIG = 4;
    public static final int START = 8;
    public static final int NAME_LENGTH = 12;
    public static final int MAPQ = 13;
    public static final int BIN = 14;
    public static final int CIGAR_LENGTH = 16;
    public static final int FLAGS = 18;
    public static final int READ_LENGTH = 20;
    public static final int MATE_CONTIG = 24;
    public static final int MATE_START = 28;
    public static final int TEMPLATE_LENGTH = 32;
    public static final int NAME = 36;

    private BamLayout() {}

    /** The size of the record at {@code record}, its leading size included. */
    public static int size(byte[] bytes, int record) {
        return Integer.BYTES + Words.getInt(bytes, record);
    }

    public static int flags(byte[] bytes, int record) {
        return Words.getUnsignedShort(bytes, record + FLAGS);
    }

    public static int cigarStart(byte[] bytes, int record) {
        return record + NAME + (bytes[record + NAME_LENGTH] & 0xFF);
    }

    public static int basesStart(byte[] bytes, int record) {
        return cigarStart(bytes, record) + Integer.BYTES * Words.getUnsignedShort(bytes, record + CIGAR_LENGTH);
    }

    public static int tagsStart(byte[] bytes, int record) {
        int length = Words.getInt(bytes, record + READ_LENGTH);
        return basesStart(bytes, record) + (length + 1) / 2 + length;
    }

    /** The position after the last reference base that the record covers; an unmapped one counts as covering one. */
    public static long end(byte[] bytes, int record) {
        long span = 0;
        int cigarEnd = basesStart(bytes, record);
        for (int at = cigarStart(bytes, record); at < cigarEnd; at += Integer.BYTES) {
            int element = Words.getInt(bytes, at);
            int operation = Cigar.operation(element);
            span += operation == Cigar.MATCH || operation == Cigar.DELETION || operation == Cigar.SKIP
                    ? Cigar.length(element)
                    : 0;
        }
        return Words.getInt(bytes, record + START) + Math.max(span, 1);
    }

    /** The CIGAR of a record that tammar wrote. One that is too long for its field is the first tag. */
    public static int[] cigar(byte[] bytes, int record) {
        int from = cigarStart(bytes, record);
        int to = basesStart(bytes, record);
        if (to > from && Cigar.operation(Words.getInt(bytes, to - Integer.BYTES)) == Cigar.SKIP) {
            from = tagsStart(bytes, record) + LONG_CIGAR_TAG.length() + Integer.BYTES;
            to = tagEnd(bytes, tagsStart(bytes, record));
        }
        int[] cigar = new int[(to - from) / Integer.BYTES];
        for (int i = 0; i < cigar.length; i++) {
            cigar[i] = Words.getInt(bytes, from + i * Integer.BYTES);
        }
        return cigar;
    }

    /** Where the tag at {@code at} ends, which is known to be whole. */
    public static int tagEnd(byte[] bytes, int at) {
        int value = at + 3;
        return switch (bytes[at + 2]) {
            case 'A' -> value + 1;
            case 'Z', 'H' -> Words.indexOf(bytes, value, bytes.length, '\0') + 1;
            case 'B' -> value + 1 + Integer.BYTES + numberBytes(bytes[value]) * Words.getInt(bytes, value + 1);
            default -> value + numberBytes(bytes[at + 2]);
        };
    }

    /** The size of a tag's number of this type, or 0 if the type is no number's. */
    public static int numberBytes(int type) {
        return switch (type) {
            case 'c', 'C' -> 1;
            case 's', 'S' -> 2;
            case 'i', 'I', 'f' -> 4;
            default -> 0;
        };
    }

    /** One letter of the packed bases at {@code bases}. */
    public static byte letter(byte[] bytes, int bases, int index) {
        return (byte) LETTERS.charAt((bytes[bases + (index >>> 1)] >>> ((~index & 1) * 4)) & 0xF);
    }
}
