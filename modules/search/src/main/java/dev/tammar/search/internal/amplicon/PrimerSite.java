package dev.tammar.search.internal.amplicon;

import java.util.Comparator;

/**
 * A place where a primer fits, or nearly does.
 *
 * @param fivePrime the offset in the contig of the primer's 5' letter. That of a tail may lie outside the contig.
 * @param mismatches of the whole primer; 0 for {@link Fit#THREE_PRIME_END}
 */
public record PrimerSite(Primer primer, int contig, long fivePrime, boolean facesLeft, Fit fit, int mismatches) {
    /** How well a primer fits. */
    public enum Fit {
        /** Well enough for a product. */
        WITHIN_LIMITS,
        /** With one mismatch too many, or one in the exact end. */
        NEARLY,
        /** Its last bases match, whatever the rest does, as with a 5' tail. */
        THREE_PRIME_END
    }

    static final Comparator<PrimerSite> BEST_FIRST = Comparator.comparing(PrimerSite::fit)
            .thenComparingInt(PrimerSite::mismatches)
            .thenComparingInt(PrimerSite::contig)
            .thenComparingLong(PrimerSite::fivePrime)
            .thenComparing(PrimerSite::facesLeft);
}
