package dev.tammar.align.internal.strand;

/** What one thread has done for long queries. It depends on the queries and the index alone, never on time. */
public final class LongWork {
    /** Counting each strand. */
    public long seedsSearched;

    /** Copies of a locus that were compared with it. */
    public long copiesCompared;

    /** Calls of the index's longest common extension, between two such copies. */
    public long kangarooJumps;

    public long rangeMinima;

    /** Anchors that were extended to segments. */
    public long segments;

    /** Cells of the dynamic program, where one word of the narrow band counts for a few. */
    public long cells;

    /** Queries with chains or copies that the budget left untried. */
    public long queriesOverBudget;

    /** Whether the query in hand is one of those. */
    public boolean isOverBudget;

    public void endQuery() {
        queriesOverBudget += isOverBudget ? 1 : 0;
        isOverBudget = false;
    }
}
