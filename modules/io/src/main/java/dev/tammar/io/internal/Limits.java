package dev.tammar.io.internal;

import java.util.Locale;

/** The size limits that keep a wrong or hostile input file from taking all memory. docs/limits.md lists them. */
public final class Limits {
    /** The longest line that is accepted, in bytes. Lines of FASTA sequence are exempt. */
    public static final int LINE_BYTES = 1 << 24;

    public static final int READ_BASES = 1 << 24;

    /** The longest read name that SAM allows. */
    public static final int READ_NAME_BYTES = 254;

    public static final int CONTIG_NAME_BYTES = 1 << 16;

    /**
     * The most consecutive bytes that a parser skips before it refuses the file. It skips white space, and in FASTA
     * also comments and position numbers.
     */
    public static final int SKIPPED_BYTES = 1 << 24;

    private Limits() {}

    /** Formats a count for a message, with commas between the thousands in every locale. */
    public static String format(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }
}
