package dev.tammar.search.internal;

/** Takes the places that a plan proposes, each as the origin of the pattern. */
abstract class Verifier {
    /** The most origins in one call of {@link #verify}. */
    static final int BATCH = 512;

    /** The most origins in one call of {@link #scan}. */
    static final int STEP = 1 << 12;

    /** No origin below this is wanted. */
    long lowest;

    /** The automaton by which a walk allows the differences that this verifier does. */
    SuffixFilter newFilter() {
        return new SuffixFilter();
    }

    /** No origin from this on is wanted. It may fall during a search. */
    abstract long limit();

    /** Takes wanted origins that the search from one piece of a scheme gave. */
    abstract void verify(long[] origins, int count, Scheme scheme, int piece);

    /** Tries every origin of a wanted range. */
    abstract void scan(long from, long to);
}
