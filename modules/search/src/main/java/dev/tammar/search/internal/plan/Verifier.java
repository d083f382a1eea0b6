package dev.tammar.search.internal.plan;

/** Takes the places that a plan proposes, each as the origin of the pattern. */
public abstract class Verifier {
    /** The most origins in one call of {@link #verify}. */
    public static final int BATCH = 512;

    /** The most origins in one call of {@link #scan}. */
    public static final int STEP = 1 << 12;

    /** No origin below this is wanted. */
    public long lowest;

    /** No origin from this on is wanted. It may fall during a search. */
    public abstract long limit();

    /** Takes wanted origins that the search from one piece of a scheme gave. */
    public abstract void verify(long[] origins, int count, Scheme scheme, int piece);

    /** Tries every origin of a wanted range. */
    public abstract void scan(long from, long to);
}
