package dev.tammar.search.internal;

import java.util.List;

/**
 * What counts as a site.
 *
 * @param k the most differences, a bulge apart
 * @param edits whether an inserted or deleted base is a difference too, rather than ruled out
 * @param pams upper-case IUPAC strings, one of which must lie beside the site; or none
 * @param exactTail so many bases at the query's 3' end allow no difference
 * @param bulges none with edits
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

    /** Within k mismatches, on both strands. */
    public static Criteria mismatches(int k) {
        return new Criteria(k, false, List.of(), true, 0, true, true, Bulges.NONE);
    }

    /** Of a site, the bases of its bulge included. */
    public int mostDifferences() {
        return k + bulges.longest();
    }

    /** A query needs more letters than this, or it would match everywhere. */
    public int spareLetters() {
        return k + bulges.piecesSpoiled();
    }

    /** Whether a site may be longer or shorter than its query. */
    public boolean hasGaps() {
        return edits || bulges.any();
    }
}
