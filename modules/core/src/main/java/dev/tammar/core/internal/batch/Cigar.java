package dev.tammar.core.internal.batch;

/** CIGAR elements as BAM packs them: the length above four bits of operation. */
public final class Cigar {
    public static final int MATCH = 0;
    public static final int INSERTION = 1;
    public static final int DELETION = 2;
    public static final int SKIP = 3;
    public static final int SOFT_CLIP = 4;
    public static final int HARD_CLIP = 5;

    /** {@code =}: two equal bases, where {@link #MATCH} is any two letters. */
    public static final int EQUAL = 7;

    /** {@code X}: two letters that differ, or of which one is no base. */
    public static final int DIFFERENT = 8;

    /** The longest element. A longer run is several. */
    public static final int MAX_LENGTH = (1 << 28) - 1;

    // A bit for each operation that takes letters of that sequence.
    private static final int TAKES_BOTH = 1 << MATCH | 1 << EQUAL | 1 << DIFFERENT;
    private static final int TAKES_REFERENCE = TAKES_BOTH | 1 << DELETION | 1 << SKIP;
    private static final int TAKES_QUERY = TAKES_BOTH | 1 << INSERTION;

    private Cigar() {}

    public static int element(int operation, int length) {
        return (length << 4) | operation;
    }

    public static int operation(int element) {
        return element & 0xF;
    }

    public static int length(int element) {
        return element >>> 4;
    }

    public static char letter(int element) {
        return "MIDNSHP=X".charAt(operation(element));
    }

    public static boolean isGap(int element) {
        return operation(element) == INSERTION || operation(element) == DELETION;
    }

    /** Whether it sets letters of the two sequences side by side: {@code M}, {@code =} or {@code X}. */
    public static boolean isColumns(int element) {
        return ((TAKES_BOTH >> operation(element)) & 1) != 0;
    }

    public static int referenceBases(int element) {
        return length(element) & -((TAKES_REFERENCE >> operation(element)) & 1);
    }

    /** The aligned ones: a clip has none. */
    public static int queryBases(int element) {
        return length(element) & -((TAKES_QUERY >> operation(element)) & 1);
    }
}
