package dev.tammar.mapper.internal.settings;

/** What the stages of the mapper have done. It depends on the reads and the index alone, never on time or threads. */
public final class Work {
    /** Counting each strand. */
    public long seedsSearched;

    /** Diagonals on which a read was compared with the text. */
    public long lociVerified;

    /** Calls of the index's longest common extension. Words that were merely compared do not count. */
    public long kangarooJumps;

    public long rangeMinima;
    public long gappedAlignments;
    public long readsOverBudget;

    public void add(Work other) {
        seedsSearched += other.seedsSearched;
        lociVerified += other.lociVerified;
        kangarooJumps += other.kangarooJumps;
        rangeMinima += other.rangeMinima;
        gappedAlignments += other.gappedAlignments;
        readsOverBudget += other.readsOverBudget;
    }
}
