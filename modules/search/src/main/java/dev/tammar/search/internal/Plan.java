package dev.tammar.search.internal;

/** The ways to find a pattern's sites. All give the same ones. */
enum Plan {
    /** Of k + 1 pieces one has no difference, and nor has a rigid flank: look those up exactly. */
    SEEDS,

    /** From each of k + 1 pieces, walk the suffix array and allow one more difference with each piece passed. */
    FILTERS,

    /** Look up every string within k mismatches, and add up the sizes of the intervals. It only counts. */
    NEIGHBOURS,

    /** Try every position of the text. */
    SCAN
}
