package dev.tammar.mapper.internal.settings;

/** What the stages of the mapper have done. It depends on the reads and the index alone, never on time or threads. */
public final class Work {
    /** The seeds looked up in the index, with each strand counted separately. */
    public long seedsSearched;

    /** The diagonals on which a read was compared with the reference. */
    public long lociVerified;

    /** The longest-common-extension queries to the index. Direct comparisons of bases are not counted. */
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
