package dev.tammar.search.internal;

import java.util.List;

/**
 * The criteria that a match must meet to be reported as a site.
 *
 * @param k the most differences allowed, not counting a bulge
 * @param edits whether insertions and deletions are allowed, each base counting as one difference
 * @param pams the PAM motifs in upper-case IUPAC letters, one of which must be beside the site; may be empty
 * @param pamFollows whether the PAM is on the 3' side of the site
 * @param exactTail the number of bases at the query's 3' end that must match exactly
 * @param bulges the bulge allowed, which must be none if {@code edits} is set
 */
public record Criteria(
        int k,
        boolean edits,
        List<String> pams,
        boolean pamFollows,
        int exactTail,
        boolean forward,
        boolean reverse,
        Bulges bulges) {
    /** Exact matches on both strands. */
    public static final Criteria EXACT = mismatches(0);

    /** Returns the criteria for at most {@code k} mismatches and no gaps, on both strands. */
    public static Criteria mismatches(int k) {
        return new Criteria(k, false, List.of(), true, 0, true, true, Bulges.NONE);
    }

    /** Returns the most differences that a site can have: k plus the longest bulge. */
    public int mostDifferences() {
        return k + bulges.longest();
    }

    /**
     * Returns the length up to which a query would match everywhere under these criteria. A query must be longer than
     * this.
     */
    public int spareLetters() {
        return k + bulges.piecesSpoiled();
    }

    /** Whether a site may be longer or shorter than its query. */
    public boolean hasGaps() {
        return edits || bulges.any();
    }
}
