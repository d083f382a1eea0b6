package dev.tammar.search.internal;

import java.util.List;

/**
 * What counts as a site.
 *
 * @param k the most differences
 * @param edits whether an inserted or deleted base is a difference too, rather than ruled out
 * @param pams upper-case IUPAC strings, one of which must lie beside the site; or none
 * @param exactTail so many bases at the query's 3' end allow no difference
 */
public record Criteria(
        int k, boolean edits, List<String> pams, boolean pamFollows, int exactTail, boolean forward, boolean reverse) {
    /** Exact matches on both strands. */
    public static final Criteria EXACT = new Criteria(0, false, List.of(), true, 0, true, true);
}
