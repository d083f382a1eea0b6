package dev.tammar.io.internal;

import dev.tammar.core.internal.batch.Cigar;

/**
 * The byte offsets of the fields of a BAM record, counted from its leading {@code block_size} field, and methods that
 * read them (section 4.2 of the SAM specification).
 */
public final class BamLayout {
    public static final String MAGIC = "BAM\001";

    /** The IUPAC letter for each of BAM's four-bit base codes, indexed by the code. */
    public static final String LETTERS = "=ACMGRSVTWYHKDBN";

    /** The byte that fills the QUAL field of a read that has no base qualities. */
    public static final byte NO_QUALITY = -1;

    /** The first four bytes of the {@code CG:B:I} tag, which holds a CIGAR that is too long for the CIGAR field. */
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

    /** Returns the size in bytes of the record that starts at offset {@code record}, including its size field. */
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

    /**
     * Returns the 0-based, exclusive end of the record on the reference. An unmapped record counts as covering one
     * base.
     */
    public static long end(byte[] bytes, int record) {
        long span = 0;
        int cigarEnd = basesStart(bytes, record);
        for (int at = cigarStart(bytes, record); at < cigarEnd; at += Integer.BYTES) {
            span += Cigar.referenceBases(Words.getInt(bytes, at));
        }
        return Words.getInt(bytes, record + START) + Math.max(span, 1);
    }

    /**
     * Returns the CIGAR elements of a record that tammar wrote. A CIGAR that is too long for its field is read from the
     * {@code CG} tag, which tammar always writes first.
     */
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

    /** Returns the offset just past the tag that starts at offset {@code at}. The tag must be complete and valid. */
    public static int tagEnd(byte[] bytes, int at) {
        int value = at + 3;
        return switch (bytes[at + 2]) {
            case 'A' -> value + 1;
            case 'Z', 'H' -> Words.indexOf(bytes, value, bytes.length, '\0') + 1;
            case 'B' -> value + 1 + Integer.BYTES + numberBytes(bytes[value]) * Words.getInt(bytes, value + 1);
            default -> value + numberBytes(bytes[at + 2]);
        };
    }

    /** Returns the size in bytes of a value of a numeric BAM tag type, such as {@code 's'}, or 0 for any other type. */
    public static int numberBytes(int type) {
        return switch (type) {
            case 'c', 'C' -> 1;
            case 's', 'S' -> 2;
            case 'i', 'I', 'f' -> 4;
            default -> 0;
        };
    }

    /** Returns the base at {@code index} of the four-bit SEQ field that starts at offset {@code bases}, as a letter. */
    public static byte letter(byte[] bytes, int bases, int index) {
        return (byte) LETTERS.charAt((bytes[bases + (index >>> 1)] >>> ((~index & 1) * 4)) & 0xF);
    }
}
