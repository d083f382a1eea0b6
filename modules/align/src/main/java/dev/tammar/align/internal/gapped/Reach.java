package dev.tammar.align.internal.gapped;

import dev.tammar.align.internal.score.Scoring;

/**
 * The limits of one run of {@link Wavefronts}: its X-drop, highest penalty and band. A run's cost is the highest
 * penalty times the band's width. Instances are reused.
 */
final class Reach {
    /**
     * The number of extra diagonals on each side of those that a run must reach, to allow for short gaps on the way.
     */
    private static final int SPARE_DIAGONALS = 20;

    /** The X-drop: a run stops once its score falls this far below its best. */
    int dropOff;

    int highestPenalty;

    // The band, as the greatest net insertion and net deletion in bases.
    int mostInserted;
    int mostDeleted;

    private final Scoring scoring;

    /** The net deletion, in bases, of the gaps added so far. It is negative for a net insertion. */
    private int deleted;

    Reach(Scoring scoring) {
        this.scoring = scoring;
    }

    /** Sets the default limits, which allow for short gaps. */
    void setUsual() {
        dropOff = scoring.dropOff();
        highestPenalty = 2 * dropOff;
        mostInserted = mostDeleted = Scoring.BAND;
    }

    /** Sets tight limits that allow for one short gap, for a clip in which the alignment does not resume. */
    void setShort() {
        setUsual();
        dropOff = scoring.insertionPenalty(2);
    }

    /**
     * Sets limits for short gaps around a path whose net deletion is {@code pathDeleted} bases. {@link #passOver} then
     * widens them.
     */
    void setBeside(int pathDeleted) {
        setUsual();
        deleted = mostInserted = mostDeleted = 0;
        takeIn(0);
        takeIn(pathDeleted);
    }

    /**
     * Widens the limits to cross a deletion of {@code gap} bases (an insertion if negative) and {@code blank} bases
     * that are full of errors.
     */
    void passOver(int gap, int blank) {
        int lost = scoring.match() * blank + scoring.gapPrice(gap);
        dropOff = Math.min(
                dropOff + lost,
                scoring.dropOff() + Math.max(scoring.gapPrice(Scoring.BAND), scoring.gapPrice(-Scoring.BAND)));
        highestPenalty = Math.min(highestPenalty + lost + scoring.match() * (blank + Math.max(-gap, 0)), 2 * dropOff);
        takeIn(gap);
    }

    private void takeIn(int gap) {
        deleted += gap;
        mostInserted = Math.min(Math.max(mostInserted, SPARE_DIAGONALS - deleted), Scoring.BAND);
        mostDeleted = Math.min(Math.max(mostDeleted, SPARE_DIAGONALS + deleted), Scoring.BAND);
    }
}
