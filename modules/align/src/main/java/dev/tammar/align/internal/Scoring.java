package dev.tammar.align.internal;

/**
 * bwa mem's scores, and the same as penalties.
 *
 * <p>A penalty is how far an alignment falls short of the whole read matching, clip penalties included. So a read base
 * that is not matched costs the 1 that it would have earned, on top of its own price.
 *
 * @param mismatch the penalty of a mismatch: one more than bwa's {@code -B}
 */
public record Scoring(int mismatch) {
    public static final int GAP_OPEN = 6;
    public static final int DELETED_BASE = 1;
    public static final int INSERTED_BASE = 2;
    public static final int CLIP = 5;
    public static final int CHEAPEST_GAP = GAP_OPEN + DELETED_BASE;

    /** The penalty of clipping so many bases from one end. */
    public static int clip(int bases) {
        return bases == 0 ? 0 : CLIP + bases;
    }
}
