package dev.tammar.search.internal.amplicon;

import java.util.Comparator;

/**
 * A position where a primer binds, or nearly does.
 *
 * @param fivePrime the 0-based offset of the primer's 5' end in the contig; for a tailed primer it may lie outside the
 *     contig
 * @param facesLeft whether the primer is extended towards lower positions
 * @param mismatches the mismatches of the whole primer; 0 for {@link Fit#THREE_PRIME_END}
 */
public record PrimerSite(Primer primer, int contig, long fivePrime, boolean facesLeft, Fit fit, int mismatches) {
    /** How well a primer matches its site, from best to worst. */
    public enum Fit {
        /** It meets the mismatch limits, so it can form a product. */
        WITHIN_LIMITS,
        /** It has one mismatch too many, or a mismatch in the 3' end that must be exact. */
        NEARLY,
        /** Only its 3' end is known to match, as for a primer with a 5' tail. */
        THREE_PRIME_END
    }

    static final Comparator<PrimerSite> BEST_FIRST = Comparator.comparing(PrimerSite::fit)
            .thenComparingInt(PrimerSite::mismatches)
            .thenComparingInt(PrimerSite::contig)
            .thenComparingLong(PrimerSite::fivePrime)
            .thenComparing(PrimerSite::facesLeft);
}
