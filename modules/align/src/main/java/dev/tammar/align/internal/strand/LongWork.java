package dev.tammar.align.internal.strand;

/**
 * Counters of the work that one thread has done on long queries. They depend only on the queries and the index, never
 * on timing.
 */
public final class LongWork {
    /** The number of seeds looked up, counting each strand separately. */
    public long seedsSearched;

    /** The number of repeat copies that were compared with a read's locus. */
    public long copiesCompared;

    /** The number of longest common extension queries made while comparing repeat copies. */
    public long kangarooJumps;

    public long rangeMinima;

    /** The number of anchors that were extended to alignments. */
    public long segments;

    /** The number of dynamic programming cells computed. One bit-parallel step of the narrow band counts as a few. */
    public long cells;

    /** The number of queries for which some chains or repeat copies were skipped because the work budget ran out. */
    public long queriesOverBudget;

    /** Whether the current query has run out of its work budget. */
    public boolean isOverBudget;

    public void endQuery() {
        queriesOverBudget += isOverBudget ? 1 : 0;
        isOverBudget = false;
    }
}
