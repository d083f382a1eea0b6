package dev.tammar.align.internal;

/**
 * bwa mem's scores, and the same as penalties.
 *
 * <p>A penalty is how far an alignment falls short of the whole read matching, clip penalties included. So a read base
 * that is not matched costs what it would have earned, on top of its own price.
 *
 * @param match bwa's {@code -A}
 * @param mismatch bwa's {@code -B}
 * @param gapOpen bwa's {@code -O}
 * @param gapExtend bwa's {@code -E}, paid for each base of a gap
 * @param clip bwa's {@code -L}, paid for each clipped end
 */
public record Scoring(int match, int mismatch, int gapOpen, int gapExtend, int clip) {
    public static final Scoring BWA = new Scoring(1, 4, 6, 1, 5);

    /** The net length of the gaps that one extension can take, in bases, as in bwa. */
    static final int BAND = 100;

    public Scoring withMismatch(int newMismatch) {
        return new Scoring(match, newMismatch, gapOpen, gapExtend, clip);
    }

    public int mismatchPenalty() {
        return match + mismatch;
    }

    public int deletionPenalty(int bases) {
        return gapOpen + gapExtend * bases;
    }

    public int insertionPenalty(int bases) {
        return gapOpen + (gapExtend + match) * bases;
    }

    /** The penalty of clipping so many bases from one end. */
    public int clipPenalty(int bases) {
        return bases == 0 ? 0 : clip + match * bases;
    }

    /** No gap improves an alignment whose penalty is at most this. */
    public int cheapestGap() {
        return deletionPenalty(1);
    }

    /** What a wrong base costs at least: a mismatch, or else an insertion beside a deletion. */
    public int substitutionPenalty() {
        return Math.min(mismatchPenalty(), insertionPenalty(1) + deletionPenalty(1));
    }

    /** An extension gives up once its score falls so far below its best: past two short gaps and a wrong base. */
    int dropOff() {
        return insertionPenalty(1) + deletionPenalty(1) + substitutionPenalty();
    }

    /** How many diagonals behind its anchor's an alignment with this penalty can reach. */
    int mostInserted(int penalty) {
        return Math.min(Math.max(penalty - gapOpen, 0) / (gapExtend + match), BAND);
    }

    /** How many ahead of it. */
    int mostDeleted(int penalty) {
        return Math.min(Math.max(penalty - gapOpen, 0) / gapExtend, BAND);
    }
}
