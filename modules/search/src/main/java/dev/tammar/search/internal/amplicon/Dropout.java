package dev.tammar.search.internal.amplicon;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Why a primer gives no product in a genome.
 *
 * @param differences mismatches and bases in a gap, or {@link #UNKNOWN}
 * @param doubt what the genome alone cannot settle; null if the cause is certain
 */
public record Dropout(
        Primer primer,
        Cause cause,
        int differences,
        @Nullable Doubt doubt) {
    public static final int UNKNOWN = -1;

    /** So much longer or shorter may a product be in another genome, or with an alternative primer. */
    private static final int LENGTH_SLACK = 30;

    /** As {@code --dropouts} names them. */
    public enum Cause {
        MISMATCH,
        UNSEQUENCED,
        ABSENT,
        TOO_LONG
    }

    /**
     * Where a primer with no good site beside its partner may lie, each as the length of the product that it would give.
     *
     * @param weakSite at a likeness that may be chance; or {@link #NOWHERE}
     * @param hiddenFrom at the nearest place in other letters or past the contig's end; or {@link #NOWHERE}
     * @param fitsElsewhere whether the primer has a site within the limits anywhere in the genome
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

    /** Settles the doubts of a pair's dropouts in one genome, given its product in another if any has one. */
    public static List<Dropout> settle(List<Dropout> dropouts, @Nullable Template template) {
        boolean anyHidden = dropouts.stream().anyMatch(dropout -> dropout.settled(template).cause == Cause.UNSEQUENCED);
        List<Dropout> settled = new ArrayList<>();
        for (Dropout dropout : dropouts) {
            // A primer that fits is not at fault because its hidden partner has a stray copy elsewhere.
            boolean isBlameless = anyHidden && dropout.doubt != null && dropout.doubt.fitsElsewhere;
            if (!isBlameless || dropout.settled(template).cause == Cause.UNSEQUENCED) {
                settled.add(dropout.settled(template));
            }
        }
        return settled;
    }

    /** Other letters anywhere before the expected place count, as a scaffold's gap seldom has its true length. */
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
