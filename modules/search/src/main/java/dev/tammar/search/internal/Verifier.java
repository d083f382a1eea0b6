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

    /** Creates the suffix filter that allows the same kinds of difference as this verifier. */
    SuffixFilter newFilter() {
        return new SuffixFilter();
    }

    /** Returns the exclusive upper bound of the start positions that are of interest. It may fall during a search. */
    abstract long limit();

    /**
     * Checks the first {@code count} start positions in {@code origins}, which the search from one {@code piece} of the
     * pattern proposed.
     */
    abstract void verify(long[] origins, int count, Scheme scheme, int piece);

    /** Checks every start position in {@code [from, to)}. */
    abstract void scan(long from, long to);
}
