package dev.tammar.align.internal.gapped;

import dev.tammar.align.internal.score.Scoring;

/** How far one run of {@link Wavefronts} goes. Its cost is the highest penalty times the band. Instances are reused. */
final class Reach {
    /** Diagonals on each side of those that a run must reach, for short gaps on the way. */
    private static final int SPARE_DIAGONALS = 20;

    /** It gives up once its score has fallen so far below its best. */
    int dropOff;

    int highestPenalty;

    // The band: the net length of its gaps.
    int mostInserted;
    int mostDeleted;

    private final Scoring scoring;

    /** The net length of the gaps that were passed over. */
    private int deleted;

    Reach(Scoring scoring) {
        this.scoring = scoring;
    }

    /** Enough for short gaps. */
    void setUsual() {
        dropOff = scoring.dropOff();
        highestPenalty = 2 * dropOff;
        mostInserted = mostDeleted = Scoring.BAND;
    }

    /** Before a clip in which nothing resumes: enough for one short gap. */
    void setShort() {
        setUsual();
        dropOff = scoring.insertionPenalty(2);
    }

    /** Enough for short gaps beside a path whose own gaps delete so many bases. {@link #passOver} adds to it. */
    void setBeside(int pathDeleted) {
        setUsual();
        deleted = mostInserted = mostDeleted = 0;
        takeIn(0);
        takeIn(pathDeleted);
    }

    /** Adds a gap that deletes so many bases, or inserts them if that is negative, and bases that are full of errors. */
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
