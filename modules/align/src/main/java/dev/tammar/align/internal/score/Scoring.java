package dev.tammar.align.internal.score;

import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.text.Bases;

/**
 * The scores of every alignment, in bwa mem's terms, and the same as penalties.
 *
 * <p>A penalty is how far an alignment falls short of the whole read matching, clip penalties included. So a read base
 * that is not matched costs what it would have earned, on top of its own price. A gap pays for opening, and for each of
 * its bases.
 *
 * @param ambiguous the price of a letter that is no base. Only the dynamic programs tell that from a mismatch, and for
 *     a long query it only chooses the path.
 * @param longGap past this length, each further base of a gap costs half as much, rounded up. That is minimap2's
 *     two-piece cost, under which one long indel is cheaper than several short ones. Short reads have {@link
 *     #ONE_PIECE}, which the methods for penalties assume.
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
        int threePrimeClip,
        int longGap) {
    /** As {@code longGap}: all bases of a gap cost the same. */
    public static final int ONE_PIECE = Integer.MAX_VALUE;

    /** As {@code longGap}, for long reads and contigs. A gap of 4 + 2n then costs at most 24 + n. */
    public static final int TWO_PIECES = 20;

    /** The net length of the gaps that one extension can take, in bases, as in bwa. */
    public static final int BAND = 100;

    /** For long reads and contigs, whose clips are free. */
    public static Scoring twoPiece(int match, int mismatch, int gapOpen, int gapExtend) {
        return new Scoring(match, mismatch, mismatch, gapOpen, gapExtend, gapOpen, gapExtend, 0, 0, ONE_PIECE)
                .withTwoPieces();
    }

    /** The same scores with the second piece of the gap cost. A run of Ns is then cheaper to align than to pass by two gaps. */
    public Scoring withTwoPieces() {
        return new Scoring(
                match, mismatch, 1, deletionOpen, deletionExtend, insertionOpen, insertionExtend, 0, 0, TWO_PIECES);
    }

    /** What an element of {@code =}, {@code X}, {@code I} or {@code D} adds to the score. */
    public int of(int element) {
        int length = Cigar.length(element);
        return switch (Cigar.operation(element)) {
            case Cigar.EQUAL -> match * length;
            case Cigar.DIFFERENT -> -mismatch * length;
            case Cigar.DELETION -> -gapPrice(length);
            default -> -gapPrice(-length);
        };
    }

    /**
     * What a gap takes off the evidence for a place. A long indel is one event however long it is, so past the score of 50
     * matches it costs only one more for every 64 bases.
     */
    public int gapWeight(int deleted) {
        return Math.min(gapPrice(deleted), match * (50 + Math.abs(deleted) / 64));
    }

    /** As {@link #of}, with a gap's {@link #gapWeight}. */
    public int weightOf(int element) {
        return Cigar.isGap(element)
                ? -gapWeight(Cigar.referenceBases(element) - Cigar.queryBases(element))
                : of(element);
    }

    /** The price of each base of a gap past {@link #longGap}, given that of the bases before. */
    public static int longExtend(int extend) {
        return (extend + 1) / 2;
    }

    public int mismatchPenalty() {
        return match + mismatch;
    }

    /** For two aligned letters, by their codes. */
    public int penalty(int readCode, int textCode) {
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
        int length = Math.abs(deleted);
        int extend = deleted > 0 ? deletionExtend : insertionExtend;
        int open = deleted == 0 ? 0 : deleted > 0 ? deletionOpen : insertionOpen;
        return open + extend * Math.min(length, longGap) + longExtend(extend) * Math.max(length - longGap, 0);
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
    public int cheapestClip() {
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
    public int dropOff() {
        return Math.max(insertionPenalty(1) + deletionPenalty(1) + substitutionPenalty(), 16 * match);
    }

    /** How many diagonals behind its anchor's an alignment with this penalty can reach. */
    public int mostInserted(int penalty) {
        return Math.min(Math.max(penalty - insertionOpen, 0) / (insertionExtend + match), BAND);
    }

    /** How many ahead of it. */
    public int mostDeleted(int penalty) {
        return Math.min(Math.max(penalty - deletionOpen, 0) / deletionExtend, BAND);
    }
}
