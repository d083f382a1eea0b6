package dev.tammar.core.internal.batch;

/** CIGAR elements as BAM packs them: the length above four bits of operation. */
public final class Cigar {
    public static final int MATCH = 0;
    public static final int INSERTION = 1;
    public static final int DELETION = 2;
    public static final int SKIP = 3;
    public static final int SOFT_CLIP = 4;
    public static final int HARD_CLIP = 5;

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
        return "MIDNSH".charAt(operation(element));
    }
}
