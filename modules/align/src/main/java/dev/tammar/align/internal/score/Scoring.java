package dev.tammar.align.internal.score;

import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.text.Bases;

/**
 * The scoring scheme of all alignments, with bwa mem's parameters, and the same scheme expressed as penalties.
 *
 * <p>A penalty is how far an alignment's score falls short of a perfect match of the whole read, including clip
 * penalties. So the penalty of an unmatched read base is its own cost plus the match score that it failed to earn. A
 * gap costs its opening plus an extension for each base.
 *
 * @param ambiguous the cost of aligning an N or other ambiguity code. Only dynamic programming distinguishes it from a
 *     mismatch, and for a long query it affects only the choice of path.
 * @param longGap past this length, each further base of a gap costs half as much, rounded up. That is minimap2's
 *     two-piece cost, under which one long indel is cheaper than several short ones. Short reads have
 *     {@link #ONE_PIECE}, which the penalty methods assume.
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
    /** The value of {@code longGap} for plain affine gaps, in which every base costs the same. */
    public static final int ONE_PIECE = Integer.MAX_VALUE;

    /**
     * The value of {@code longGap} for long reads and contigs. A gap of n bases that would cost 4 + 2n then costs at
     * most 24 + n.
     */
    public static final int TWO_PIECES = 20;

    /** The band width: the greatest net gap length in one extension, in bases. It is bwa's default. */
    public static final int BAND = 100;

    /** Returns scores for long reads and contigs, with a two-piece gap cost and no clip penalties. */
    public static Scoring twoPiece(int match, int mismatch, int gapOpen, int gapExtend) {
        return new Scoring(match, mismatch, mismatch, gapOpen, gapExtend, gapOpen, gapExtend, 0, 0, ONE_PIECE)
                .withTwoPieces();
    }

    /**
     * Returns these scores adapted for long queries: a two-piece gap cost, no clip penalties, and a cost of 1 for an N.
     * A run of Ns is then cheaper to align than to skip with two gaps.
     */
    public Scoring withTwoPieces() {
        return new Scoring(
                match, mismatch, 1, deletionOpen, deletionExtend, insertionOpen, insertionExtend, 0, 0, TWO_PIECES);
    }

    /** Returns the score of one CIGAR element of type {@code =}, {@code X}, {@code I} or {@code D}. */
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
     * Returns a gap's cost when loci are compared. A long indel is one event whatever its length, so the cost is capped
     * at the score of 50 matches, plus one match for every 64 bases. A negative {@code deleted} is an insertion.
     */
    public int gapWeight(int deleted) {
        return Math.min(gapPrice(deleted), match * (50 + Math.abs(deleted) / 64));
    }

    /** Like {@link #of}, but a gap costs its {@link #gapWeight}. */
    public int weightOf(int element) {
        return Cigar.isGap(element)
                ? -gapWeight(Cigar.referenceBases(element) - Cigar.queryBases(element))
                : of(element);
    }

    /** Returns the cost of each gap base past {@link #longGap}, given the normal extension cost. */
    public static int longExtend(int extend) {
        return (extend + 1) / 2;
    }

    public int mismatchPenalty() {
        return match + mismatch;
    }

    /** Returns the penalty of aligning two letters, given as {@link Bases} codes. It is 0 for a match. */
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

    /**
     * Returns the cost of a gap as a positive number. The gap deletes {@code deleted} bases, or is an insertion if that
     * is negative.
     */
    public int gapPrice(int deleted) {
        int length = Math.abs(deleted);
        int extend = deleted > 0 ? deletionExtend : insertionExtend;
        int open = deleted == 0 ? 0 : deleted > 0 ? deletionOpen : insertionOpen;
        return open + extend * Math.min(length, longGap) + longExtend(extend) * Math.max(length - longGap, 0);
    }

    /** Returns the penalty of clipping {@code bases} bases from the left or right end of one strand of a read. */
    public int clipPenalty(int strand, boolean isLeft, int bases) {
        return bases == 0 ? 0 : (isLeft == (strand == 0) ? fivePrimeClip : threePrimeClip) + match * bases;
    }

    public int leftClipPenalty(int strand, int bases) {
        return clipPenalty(strand, true, bases);
    }

    public int rightClipPenalty(int strand, int bases) {
        return clipPenalty(strand, false, bases);
    }

    /** Returns the smallest penalty of any clip. */
    public int cheapestClip() {
        return Math.min(fivePrimeClip, threePrimeClip) + match;
    }

    /**
     * Returns the smallest penalty of any gap. An alignment whose penalty is at most this cannot be improved by gaps.
     */
    public int cheapestGap() {
        return Math.min(deletionPenalty(1), insertionPenalty(1));
    }

    /** Returns the smallest penalty of anything that ends an exact match: a mismatch, a gap or a clip. */
    public int cheapestDifference() {
        return Math.min(Math.min(mismatchPenalty(), cheapestGap()), cheapestClip());
    }

    /**
     * Returns the smallest penalty of a substituted base: a mismatch, or an insertion beside a deletion if that is
     * cheaper.
     */
    public int substitutionPenalty() {
        return Math.min(mismatchPenalty(), insertionPenalty(1) + deletionPenalty(1));
    }

    /**
     * Returns the X-drop: an extension stops when its score falls this far below its best. It allows for two short gaps
     * and a mismatch.
     */
    public int dropOff() {
        return Math.max(insertionPenalty(1) + deletionPenalty(1) + substitutionPenalty(), 16 * match);
    }

    /** Returns the greatest net insertion, in bases, that an alignment with this penalty can contain. */
    public int mostInserted(int penalty) {
        return Math.min(Math.max(penalty - insertionOpen, 0) / (insertionExtend + match), BAND);
    }

    /** Returns the greatest net deletion, in bases, that an alignment with this penalty can contain. */
    public int mostDeleted(int penalty) {
        return Math.min(Math.max(penalty - deletionOpen, 0) / deletionExtend, BAND);
    }
}
