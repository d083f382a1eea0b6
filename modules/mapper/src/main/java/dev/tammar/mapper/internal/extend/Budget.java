package dev.tammar.mapper.internal.extend;

import dev.tammar.mapper.internal.seed.Read;
import dev.tammar.mapper.internal.settings.Parameters;

/**
 * What one read may still cost. It is counted in work and never in time, so the output is the same on any machine.
 *
 * <p>A read that is all simple repeat fits countless places about as well, and no work would tell them apart. It gets a
 * small share.
 */
public final class Budget {
    private final Parameters parameters;
    private final Loci loci;
    private final int share;
    private Read read = new Read();

    private long hits;
    private long cells;
    private boolean isSpent;

    Budget(Parameters parameters, Loci loci, int share) {
        this.loci = loci;
        this.parameters = parameters;
        this.share = share;
    }

    void begin(Read newRead) {
        read = newRead;
        hits = cells = 0;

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

    boolean allowsHits(long count) {
        return isWithin(hits + count, parameters.hitBudget(read.length()));
    }

    /** Of a seed that the budget cannot cover. */
    int sampledHits() {
        return Math.ceilDiv(parameters.sampledHits(), read.isSimpleRepeat() ? parameters.simpleRepeatShare() : 1);
    }

    /** While nothing shows that the read is from this genome. */
    boolean allowsForeignHits(long count) {
        return (hits + count) * share <= parameters.foreignHitBudget();
    }

    /** The most promising locus may be the true one, so its trial may overdraw the budget. */
    boolean allowsTrial(boolean isMostPromising) {
        return isWithin((isMostPromising ? cells / 2 : cells) * poorShare(), parameters.cellBudget(read.length()));
    }

    /** The limit for a trial that could use a higher one. A simple repeat has countless alignments that cost more. */
    int affordable(int limit) {
        return limit > parameters.simpleRepeatPenalty() && read.isSimpleRepeat()
                ? parameters.simpleRepeatPenalty()
                : limit;
    }

    /** Whether its seeds may grow by another tile, after so many. */
    boolean allowsLongerSeeds(int rounds) {
        return isWithin(rounds + 1L, parameters.lengtheningBudget());
    }

    /** Whether the read may be sought beside another locus of its mate, after so many. */
    public boolean allowsRescue(int done) {
        return done == 0 || isWithin((done + 1L) * poorShare(), parameters.rescueBudget());
    }

    /** The same for another diagonal beside one locus. */
    boolean allowsRescueDiagonal(int done) {
        return isWithin(done + 1L, parameters.rescueDiagonalBudget());
    }

    /** A read with many loci, of which the best is poor, has most likely lost its own, and only copies of that are left to compare. */
    private int poorShare() {
        return loci.isBestPoor() && loci.size() > parameters.fewRivals() ? parameters.poorReadShare() : 1;
    }

    private boolean isWithin(long spent, long budget) {
        return spent * share <= budget && (spent * parameters.simpleRepeatShare() <= budget || !read.isSimpleRepeat());
    }
}
