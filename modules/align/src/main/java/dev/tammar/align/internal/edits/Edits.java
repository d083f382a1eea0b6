package dev.tammar.align.internal.edits;

import dev.tammar.core.internal.batch.Cigar;

/** The elements of a long alignment. They are packed as {@link Cigar}'s, but tell a match from a mismatch. */
public final class Edits {
    /** Letters of the query alone. */
    public static final int INSERTION = Cigar.INSERTION;

    /** Letters of the reference alone. */
    public static final int DELETION = Cigar.DELETION;

    public static final int MATCH = 7;

    /** Two letters that differ, or of which one is no base. */
    public static final int MISMATCH = 8;

    /** The longest element. A longer run is several. */
    public static final int MAX_LENGTH = (1 << 28) - 1;

    private Edits() {}

    public static boolean isGap(int element) {
        return Cigar.operation(element) <= DELETION;
    }

    public static int referenceBases(int element) {
        return Cigar.operation(element) == INSERTION ? 0 : Cigar.length(element);
    }

    public static int queryBases(int element) {
        return Cigar.operation(element) == DELETION ? 0 : Cigar.length(element);
    }
}
