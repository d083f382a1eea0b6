package dev.tammar.search.internal.amplicon;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The reason why a primer gives no product in a genome.
 *
 * @param differences its mismatches plus gap bases at its site, or {@link #UNKNOWN} if no site was found
 * @param doubt the evidence to weigh once other genomes have shown where the primer should lie; null if the cause is
 *     certain
 */
public record Dropout(
        Primer primer,
        Cause cause,
        int differences,
        @Nullable Doubt doubt) {
    public static final int UNKNOWN = -1;

    /**
     * How many bases a product's length may differ between genomes, or with an alternative primer, and still count as
     * the same product.
     */
    private static final int LENGTH_SLACK = 30;

    /** The causes of a dropout, which {@code --dropouts} prints in lower case. */
    public enum Cause {
        MISMATCH,
        UNSEQUENCED,
        ABSENT,
        TOO_LONG
    }

    /**
     * The possible positions of a primer that has no good site near its partner. Each is given as the length of the
     * product that it would make.
     *
     * @param weakSite for a site so poor that it may be chance; or {@link #NOWHERE}
     * @param hiddenFrom for the nearest position where Ns or the contig's end could hide the site; or {@link #NOWHERE}
     * @param fitsElsewhere whether the primer binds within the mismatch limits anywhere else in the genome
     */
    public record Doubt(int weakSite, int hiddenFrom, boolean fitsElsewhere) {
        static final int NOWHERE = Integer.MAX_VALUE;
    }

    public static Dropout withoutSite(Primer primer, Cause cause) {
        return new Dropout(primer, cause, UNKNOWN, null);
    }

    boolean mayBeHidden() {
        return doubt != null && doubt.hiddenFrom != Doubt.NOWHERE;
    }

    /**
     * Decides the causes that were still uncertain for one pair's failing primers in one genome. {@code template} is
     * the pair's product from another genome, or null if no genome has one.
     */
    public static List<Dropout> settle(List<Dropout> dropouts, @Nullable Template template) {
        boolean anyHidden = dropouts.stream().anyMatch(dropout -> dropout.settled(template).cause == Cause.UNSEQUENCED);
        List<Dropout> settled = new ArrayList<>();
        for (Dropout dropout : dropouts) {
            // If one primer's site is unsequenced, do not also blame a primer that binds elsewhere: its dropout comes
            // from a stray copy of its partner.
            boolean isBlameless = anyHidden && dropout.doubt != null && dropout.doubt.fitsElsewhere;
            if (!isBlameless || dropout.settled(template).cause == Cause.UNSEQUENCED) {
                settled.add(dropout.settled(template));
            }
        }
        return settled;
    }

    /**
     * Returns this dropout with its cause decided from the expected product length. Ns anywhere before the expected
     * site make it "unsequenced", as a scaffold gap seldom has its true length.
     */
    private Dropout settled(@Nullable Template template) {
        if (doubt == null || (template != null && Math.abs(doubt.weakSite - template.length()) <= LENGTH_SLACK)) {
            return this;
        }
        boolean isHidden = template == null
                ? doubt.hiddenFrom < doubt.weakSite
                : doubt.hiddenFrom <= template.length() + LENGTH_SLACK;
        if (isHidden) {
            return withoutSite(primer, Cause.UNSEQUENCED);
        }
        return template == null ? this : withoutSite(primer, Cause.ABSENT);
    }
}
