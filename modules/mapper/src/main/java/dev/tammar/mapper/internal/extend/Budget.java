package dev.tammar.mapper.internal.extend;

import dev.tammar.mapper.internal.seed.Read;
import dev.tammar.mapper.internal.settings.Parameters;
import dev.tammar.mapper.internal.settings.Threshold;

/**
 * The work that one read may still cost. It is counted in hits and cells, never in time, so the output is the same on
 * any machine.
 *
 * <p>A low-complexity read fits countless places about equally, and no work would tell them apart, so its budget is small.
 */
public final class Budget {
    /**
     * The wavefront cells that any read may spend in addition to its cells per base. It is multiplied by the match
     * score.
     */
    private static final int LEAST_CELLS = 1000;

    private final Parameters parameters;

    private Read read = new Read();
    private int divisor;
    private long hits;
    private long cells;
    private int rescues;
    private boolean isSpent;

    Budget(Parameters parameters) {
        this.parameters = parameters;
    }

    void begin(Read newRead, Role role) {
        read = newRead;
        boolean isPart = role == Role.CLIPPED_PART || role == Role.CLIPPED_TAIL;
        divisor = isPart ? parameters.get(Threshold.CLIPPED_PART_DIVISOR) : 1;
        hits = cells = rescues = 0;
        isSpent = false;
    }

    /** Whether work that might have changed the read's place or MAPQ was left undone. */
    public boolean isSpent() {
        return isSpent;
    }

    void markSpent() {
        isSpent = true;
    }

    void spendHits(long count) {
        hits += count;
    }

    void spendCells(long count) {
        cells += count;
    }

    public void spendRescue() {
        rescues++;
    }

    boolean allowsHits(long count) {
        return isWithin(hits + count, parameters.hitBudget(read.length()));
    }

    /** Returns the number of hits to sample from a seed that has too many for the budget. */
    int sampledHits() {
        return Math.ceilDiv(
                parameters.get(Threshold.SAMPLED_HITS),
                read.isLowComplexity() ? parameters.get(Threshold.LOW_COMPLEXITY_DIVISOR) : 1);
    }

    /** Whether another locus may be aligned with gaps. The most promising locus may use up to twice the budget. */
    boolean allowsGapTrial(boolean isMostPromising) {
        long budget = (long) LEAST_CELLS * parameters.scoring().match()
                + (long) parameters.get(Threshold.CELLS_PER_BASE) * read.length();
        return isWithin(isMostPromising ? cells / 2 : cells, budget);
    }

    /**
     * Returns {@code limit}, capped for a low-complexity read at the penalty of a few inserted or deleted repeat units.
     */
    int affordablePenalty(int limit) {
        int cap = 4 * parameters.scoring().deletionPenalty(4);
        return limit > cap && read.isLowComplexity() ? cap : limit;
    }

    public boolean allowsLongerSeeds() {
        return isWithin(read.seeds().lengthenings() + 1L, parameters.get(Threshold.LENGTHENING_BUDGET));
    }

    /** Whether the read may be sought beside one more locus of its mate. */
    public boolean allowsRescue() {
        return rescues == 0 || isWithin(rescues + 1L, parameters.get(Threshold.RESCUE_BUDGET));
    }

    /** Whether a mate rescue that has verified {@code done} diagonals may verify another. */
    boolean allowsRescueDiagonal(int done) {
        return isWithin(done + 1L, parameters.get(Threshold.RESCUE_DIAGONAL_BUDGET));
    }

    private boolean isWithin(long spent, long budget) {
        return spent * divisor <= budget
                && (spent * parameters.get(Threshold.LOW_COMPLEXITY_DIVISOR) <= budget || !read.isLowComplexity());
    }
}
