package dev.tammar.core.internal.batch;

/** Packs a CIGAR element into an int as BAM does: the operation in the low four bits, and the length above them. */
public final class Cigar {
    public static final int MATCH = 0;
    public static final int INSERTION = 1;
    public static final int DELETION = 2;
    /** The {@code N} operation: skipped reference bases, which are an intron. */
    public static final int SKIP = 3;

    public static final int SOFT_CLIP = 4;
    public static final int HARD_CLIP = 5;

    /** The {@code =} operation: the two bases are equal. {@link #MATCH} ({@code M}) covers mismatches too. */
    public static final int EQUAL = 7;

    /** The {@code X} operation: the two letters differ, or one of them is not A, C, G or T. */
    public static final int DIFFERENT = 8;

    /** The greatest length that one element can hold. A longer run must be split into several elements. */
    public static final int MAX_LENGTH = (1 << 28) - 1;

    // Bit masks, indexed by operation, of the operations that consume both sequences, the reference, or the query.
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

    public static boolean isIntron(int element) {
        return operation(element) == SKIP;
    }

    /** Returns whether the element aligns query bases to reference bases: {@code M}, {@code =} or {@code X}. */
    public static boolean isColumns(int element) {
        return ((TAKES_BOTH >> operation(element)) & 1) != 0;
    }

    public static int referenceBases(int element) {
        return length(element) & -((TAKES_REFERENCE >> operation(element)) & 1);
    }

    /** Returns the number of query bases that the element aligns or inserts. Clipped bases do not count. */
    public static int queryBases(int element) {
        return length(element) & -((TAKES_QUERY >> operation(element)) & 1);
    }
}
