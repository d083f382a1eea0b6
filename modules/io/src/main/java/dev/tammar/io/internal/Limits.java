package dev.tammar.io.internal;

import java.util.Locale;

/** The bounds that keep a wrong or hostile file from taking all memory. docs/limits.md states each. */
public final class Limits {
    /** Bytes in any line but one of FASTA sequence, which has no limit. */
    public static final int LINE_BYTES = 1 << 24;

    public static final int READ_BASES = 1 << 24;

    /** What SAM allows. */
    public static final int READ_NAME_BYTES = 254;

    public static final int CONTIG_NAME_BYTES = 1 << 16;

    /** Bytes in a row that hold nothing: blanks, line ends, and in FASTA comments and position numbers. */
    public static final int SKIPPED_BYTES = 1 << 24;

    private Limits() {}

    /** A count as messages show it, whatever the locale. */
    public static String format(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }
}
