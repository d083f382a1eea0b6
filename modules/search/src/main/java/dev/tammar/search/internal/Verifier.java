package dev.tammar.search.internal;

/**
 * Checks the candidate positions that an index search proposes. Each is an <i>origin</i>: the genome position of the
 * pattern's first letter.
 */
abstract class Verifier {
    /** The most candidate positions passed to one call of {@link #verify}. */
    static final int BATCH = 512;

    /** The most positions in the range passed to one call of {@link #scan}. */
    static final int STEP = 1 << 12;

    /** The lowest start position that is of interest. Candidates below it are not passed to this verifier. */
    long lowest;

    /**
     * Creates the automaton that guides a walk of the index, allowing the same kinds of difference as this verifier
     * does.
     */
    SuffixFilter newFilter() {
        return new SuffixFilter();
    }

    /** Returns the exclusive upper bound of the start positions that are of interest. It may fall during a search. */
    abstract long limit();

    /**
     * Checks the first {@code count} entries of {@code origins}. Each is a genome position where the pattern may start,
     * found by searching the index for one {@code piece} of it.
     */
    abstract void verify(long[] origins, int count, Scheme scheme, int piece);

    /** Checks every start position in {@code [from, to)}. */
    abstract void scan(long from, long to);
}
