package dev.tammar.mapper.internal.settings;

import dev.tammar.align.internal.score.Scoring;

/**
 * The scores as a user gives them, in bwa's terms. Each may be {@link #USUAL}, which stands for the preset's default.
 * For short reads that is bwa's default multiplied by {@code match}.
 *
 * @param match {@code -A}
 * @param mismatch {@code -B}
 * @param gapOpen {@code -O}, for deletions and insertions
 * @param gapExtend {@code -E}, for deletions and insertions
 * @param clip {@code -L}, for the 5' and the 3' end
 * @param unpaired {@code -U}
 * @param ambiguous the penalty of an N or other ambiguous letter; by default that of a mismatch
 */
public record Scores(int match, int mismatch, Two gapOpen, Two gapExtend, Two clip, int unpaired, int ambiguous) {
    /** The two values of an option that bwa takes as {@code N[,N]}. */
    public record Two(int first, int second) {}

    public static final int USUAL = Integer.MIN_VALUE;

    private static final Two BOTH_USUAL = new Two(USUAL, USUAL);

    public static final Scores DEFAULTS = new Scores(USUAL, USUAL, BOTH_USUAL, BOTH_USUAL, BOTH_USUAL, USUAL, USUAL);

    private static final int MAX_MATCH = 20;

    /** Gap penalties are limited, because the memory of an alignment grows with them. */
    private static final int MAX_PENALTY = 200;

    private static final int MAX_MISMATCH = 100;

    /** The highest penalty for a clip or for unpaired mates. Users give such huge values to forbid them. */
    private static final int MAX_PROHIBITIVE = 1_000_000;

    /**
     * A clip costs at most this many matches, because bwa's Z-dropoff ({@code -d}) clips an end that would lose more.
     */
    private static final int DEAREST_CLIP = 100;

    /** Refuses a score that makes no sense. */
    public Scores {
        require("the score of a match", 1, MAX_MATCH, match);
        require("the mismatch penalty", 1, MAX_MISMATCH, mismatch);
        require("the penalty for opening a gap", 0, MAX_PENALTY, gapOpen.first, gapOpen.second);
        require("the penalty for each base of a gap", 1, MAX_PENALTY, gapExtend.first, gapExtend.second);
        require("the penalty of a clip", 0, MAX_PROHIBITIVE, clip.first, clip.second);
        require("the penalty of unpaired mates", 0, MAX_PROHIBITIVE, unpaired);
        require("the penalty of an N", 0, MAX_MISMATCH, ambiguous);
    }

    private static void require(String what, int least, int most, int... values) {
        for (int value : values) {
            if (value != USUAL && (value < least || value > most)) {
                throw new IllegalArgumentException(what + " must be from " + least + " to " + most);
            }
        }
    }

    public Scores withMatch(int score) {
        return new Scores(score, mismatch, gapOpen, gapExtend, clip, unpaired, ambiguous);
    }

    public Scores withMismatch(int penalty) {
        return new Scores(match, penalty, gapOpen, gapExtend, clip, unpaired, ambiguous);
    }

    public Scores withGapOpen(int deletion, int insertion) {
        return new Scores(match, mismatch, new Two(deletion, insertion), gapExtend, clip, unpaired, ambiguous);
    }

    public Scores withGapExtend(int deletion, int insertion) {
        return new Scores(match, mismatch, gapOpen, new Two(deletion, insertion), clip, unpaired, ambiguous);
    }

    public Scores withClip(int fivePrime, int threePrime) {
        return new Scores(match, mismatch, gapOpen, gapExtend, new Two(fivePrime, threePrime), unpaired, ambiguous);
    }

    public Scores withUnpaired(int penalty) {
        return new Scores(match, mismatch, gapOpen, gapExtend, clip, penalty, ambiguous);
    }

    public Scores withAmbiguous(int penalty) {
        return new Scores(match, mismatch, gapOpen, gapExtend, clip, unpaired, penalty);
    }

    /**
     * Returns these scores with clipping all but forbidden, unless the user set its penalty. The damage that shows a
     * read to be ancient lies at its ends, and clipping would hide it.
     */
    Scores forAncientReads() {
        return clip.equals(BOTH_USUAL) ? withClip(MAX_PROHIBITIVE, MAX_PROHIBITIVE) : this;
    }

    /** Returns these scores with minimap2's defaults for noisy reads in place of any that the user did not set. */
    Scores forLongReads() {
        return new Scores(or(match, 2), or(mismatch, 4), or(gapOpen, 4), or(gapExtend, 2), clip, unpaired, ambiguous);
    }

    /** Returns the aligner's scoring, with defaults in place of the scores that the user did not set. */
    public Scoring scoring() {
        return new Scoring(
                matchScore(),
                orScaled(mismatch, 4),
                ambiguous == USUAL ? orScaled(mismatch, 4) : ambiguous,
                orScaled(gapOpen.first, 6),
                orScaled(gapExtend.first, 1),
                orScaled(gapOpen.second, 6),
                orScaled(gapExtend.second, 1),
                Math.min(orScaled(clip.first, 5), DEAREST_CLIP * matchScore()),
                Math.min(orScaled(clip.second, 5), DEAREST_CLIP * matchScore()),
                Scoring.ONE_PIECE);
    }

    int unpairedPenalty() {
        return orScaled(unpaired, 17);
    }

    private int orScaled(int given, int usual) {
        return or(given, usual * matchScore());
    }

    private int matchScore() {
        return or(match, 1);
    }

    private static Two or(Two given, int usual) {
        return new Two(or(given.first, usual), or(given.second, usual));
    }

    private static int or(int given, int usual) {
        return given == USUAL ? usual : given;
    }
}
