package dev.tammar.align.internal;

import dev.tammar.core.internal.text.Bases;

/**
 * bwa mem's scores, and the same as penalties.
 *
 * <p>A penalty is how far an alignment falls short of the whole read matching, clip penalties included. So a read base
 * that is not matched costs what it would have earned, on top of its own price. A gap pays for opening, and for each of
 * its bases.
 *
 * @param ambiguous the price of a letter that is no base. Only {@link BandedAligner} tells that from a mismatch.
 */
public record Scoring(
        int match,
        int mismatch,
        int ambiguous,
        int deletionOpen,
        int deletionExtend,
        int insertionOpen,
        int insertionExtend,
        int fivePrimeClip,
        int threePrimeClip) {
    /** The net length of the gaps that one extension can take, in bases, as in bwa. */
    static final int BAND = 100;

    public int mismatchPenalty() {
        return match + mismatch;
    }

    /** For two aligned letters, by their codes. */
    int penalty(int readCode, int textCode) {
        if (readCode >= Bases.OTHER || textCode >= Bases.OTHER) {
            return match + ambiguous;
        }
        return readCode == textCode ? 0 : mismatchPenalty();
    }

    public int deletionPenalty(int bases) {
        return deletionOpen + deletionExtend * bases;
    }

    public int insertionPenalty(int bases) {
        return insertionOpen + (insertionExtend + match) * bases;
    }

    /** What a gap takes off the score. It deletes so many bases, or inserts them if that is negative. */
    public int gapPrice(int deleted) {
        return deleted == 0 ? 0 : deleted > 0 ? deletionPenalty(deleted) : insertionOpen - insertionExtend * deleted;
    }

    /** The penalty of clipping so many bases from the left or right end of one strand of a read. */
    public int clipPenalty(int strand, boolean isLeft, int bases) {
        return bases == 0 ? 0 : (isLeft == (strand == 0) ? fivePrimeClip : threePrimeClip) + match * bases;
    }

    public int leftClipPenalty(int strand, int bases) {
        return clipPenalty(strand, true, bases);
    }

    public int rightClipPenalty(int strand, int bases) {
        return clipPenalty(strand, false, bases);
    }

    /** The least penalty of any clip. */
    int cheapestClip() {
        return Math.min(fivePrimeClip, threePrimeClip) + match;
    }

    /** No gap improves an alignment whose penalty is at most this. */
    public int cheapestGap() {
        return Math.min(deletionPenalty(1), insertionPenalty(1));
    }

    /** The least penalty of whatever ends an exact match: a mismatch, a gap or a clip. */
    public int cheapestDifference() {
        return Math.min(Math.min(mismatchPenalty(), cheapestGap()), cheapestClip());
    }

    /** What a wrong base costs at least: a mismatch, or else an insertion beside a deletion. */
    public int substitutionPenalty() {
        return Math.min(mismatchPenalty(), insertionPenalty(1) + deletionPenalty(1));
    }

    /** An extension gives up once its score falls so far below its best: past two short gaps and a wrong base. */
    int dropOff() {
        return Math.max(insertionPenalty(1) + deletionPenalty(1) + substitutionPenalty(), 16 * match);
    }

    /** How many diagonals behind its anchor's an alignment with this penalty can reach. */
    int mostInserted(int penalty) {
        return Math.min(Math.max(penalty - insertionOpen, 0) / (insertionExtend + match), BAND);
    }

    /** How many ahead of it. */
    int mostDeleted(int penalty) {
        return Math.min(Math.max(penalty - deletionOpen, 0) / deletionExtend, BAND);
    }
}
