package dev.tammar.search.internal;

/** The algorithms for finding a pattern's sites. All give the same sites, at different costs. */
enum Plan {
    /**
     * Cut the pattern into k + 1 pieces and look each up exactly, as at least one must match without a difference. The
     * PAM or the exact 3' end may serve as the only seed instead.
     */
    SEEDS,

    /**
     * Suffix filters: starting from each of k + 1 pieces, walk the suffix array and allow one more difference for each
     * piece passed.
     */
    FILTERS,

    /**
     * Look up every string within k mismatches of the pattern, and add up their numbers of occurrences. This only
     * counts sites.
     */
    NEIGHBOURS,

    /** Compare the pattern directly at every position of the genome. */
    SCAN
}
