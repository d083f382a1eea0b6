package dev.tammar.search.internal.amplicon;

import dev.tammar.core.internal.text.Iupac;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.search.internal.Circles;
import dev.tammar.search.internal.amplicon.Dropout.Cause;
import dev.tammar.search.internal.amplicon.Dropout.Doubt;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The genome around one primer's site (the <i>anchor</i>), oriented along that primer, in which the other primers of
 * its pair are sought. Positions past the end of a linear contig read as N.
 */
final class PrimerLocus {
    /** An alternative primer of a tiling scheme is sought within this many bases of the main one. */
    private static final int ALTERNATIVE_REACH = 100;

    /** How far from one primer's site its partner is sought, in bases, even if longer products are allowed. */
    private static final int MOST_REACH = 50_000;

    /** A primer's placement counts only if it scores this many bits above the best that chance would give. */
    private static final int MARGIN_BITS = 3;

    /**
     * A placement that is less than this many bits above chance is uncertain. It counts only if the pair's product in
     * another genome has about the same length.
     */
    private static final int CERTAIN_BITS = 12;

    private final PrimerSite anchor;
    private final Map<Primer, PrimerPlacement> placements = new HashMap<>();
    private final BestSites sites;
    private final PcrLimits limits;

    /**
     * The genome around the site of the primer that was found (the anchor). That primer's 5' end is at index
     * {@link #ALTERNATIVE_REACH}.
     */
    private final byte[] letters;

    /** The range of {@link #letters} that lies within the contig. The rest is padding with N. */
    private final int contigFrom;

    private final int contigTo;

    PrimerLocus(PrimerSite anchor, PackedText text, boolean isCircular, BestSites sites, PcrLimits limits) {
        this.sites = sites;
        this.anchor = anchor;
        this.limits = limits;
        long contigLength = text.contigs().length(anchor.contig());
        long reach = Math.min(Math.min(limits.maxLength(), MOST_REACH), isCircular ? contigLength : MOST_REACH);
        letters = new byte
                [ALTERNATIVE_REACH
                        + (int) Math.max(reach, anchor.primer().letters().length())];
        long from = anchor.facesLeft()
                ? anchor.fivePrime() + 1 + ALTERNATIVE_REACH - letters.length
                : anchor.fivePrime() - ALTERNATIVE_REACH;
        if (isCircular) {
            Circles.copyLetters(text, anchor.contig(), from, letters.length, letters);
        } else {
            Arrays.fill(letters, (byte) 'N');
            long first = Math.max(from, 0);
            int count = (int) (Math.min(from + letters.length, contigLength) - first);
            text.copyLetters(
                    text.contigs().start(anchor.contig()) + first, Math.max(0, count), letters, (int) (first - from));
        }
        long behind = anchor.facesLeft() ? contigLength - 1 - anchor.fivePrime() : anchor.fivePrime();
        contigFrom = isCircular ? 0 : Math.clamp(ALTERNATIVE_REACH - behind, 0, letters.length);
        contigTo =
                isCircular ? letters.length : Math.clamp(ALTERNATIVE_REACH - behind + contigLength, 0, letters.length);
        if (anchor.facesLeft()) {
            Iupac.reverseComplement(letters, 0, letters.length);
        }
    }

    PrimerSite anchor() {
        return anchor;
    }

    /**
     * Returns the best placement of any primer of the pair that faces the one already found. Returns
     * {@link PrimerPlacement#NONE} if none is better than chance.
     */
    PrimerPlacement partner(List<Primer> pair) {
        return pair.stream().filter(this::isPartner).map(this::place).reduce(PrimerPlacement.NONE, PrimerPlacement::or);
    }

    boolean isPartner(Primer primer) {
        return primer.isForward() != anchor.primer().isForward();
    }

    /**
     * Returns the best placement of {@code primer} at this locus, or {@link PrimerPlacement#NONE} if none is better
     * than chance.
     */
    PrimerPlacement place(Primer primer) {
        return placements.computeIfAbsent(primer, this::seek);
    }

    private PrimerPlacement seek(Primer primer) {
        OligoStrand strand = strand(primer);
        if (primer.equals(anchor.primer())) {
            return PrimerPlacement.at(strand, letters, ALTERNATIVE_REACH);
        }
        double least = bits(to(primer) - from(primer)) + MARGIN_BITS;
        PrimerPlacement best = PrimerPlacement.best(strand, letters, from(primer), to(primer));
        best = best.score() >= least ? best : PrimerPlacement.bestWithGap(strand, letters, from(primer), to(primer));
        return best.score() >= least ? best : PrimerPlacement.NONE;
    }

    /** Returns the reason why {@code primer} fails at this locus, or empty if it binds within the limits. */
    Optional<Dropout> dropout(Primer primer) {
        PrimerPlacement placement = place(primer);
        if (placement.equals(PrimerPlacement.NONE)) {
            return Optional.of(new Dropout(primer, Cause.ABSENT, Dropout.UNKNOWN, doubt(primer, Doubt.NOWHERE)));
        }
        boolean isInContig = placement.start() >= contigFrom
                && placement.start() + primer.letters().length() <= contigTo;
        if (isInContig && strand(primer).mismatches(letters, placement.start(), limits.k()) <= limits.k()) {
            return Optional.empty();
        }
        if (placement.unknown() > 0) {
            return Optional.of(Dropout.withoutSite(primer, Cause.UNSEQUENCED));
        }
        boolean isWeak = isPartner(primer) && placement.score() < bits(letters.length) + CERTAIN_BITS;
        Doubt doubt = isWeak ? doubt(primer, productLength(primer, placement.start())) : null;
        return Optional.of(new Dropout(primer, Cause.MISMATCH, placement.differences(), doubt));
    }

    private Doubt doubt(Primer primer, int weakSite) {
        boolean fitsElsewhere =
                sites.of(List.of(primer)).stream().anyMatch(site -> site.fit() == PrimerSite.Fit.WITHIN_LIMITS);
        return new Doubt(weakSite, hiddenFrom(primer), fitsElsewhere);
    }

    /**
     * Looks for Ns that could hide the site of {@code primer}, and returns {@link Doubt#NOWHERE} if there are none. If
     * there are, it returns the shortest product that such a site would give, or 0 if {@code primer} has the same
     * direction as the primer already found.
     */
    private int hiddenFrom(Primer primer) {
        OligoStrand strand = strand(primer);
        for (int start = from(primer); start + strand.length <= to(primer); start++) {
            if (PrimerPlacement.at(strand, letters, start).mayBeHidden()) {
                return isPartner(primer) ? productLength(primer, start) : 0;
            }
        }
        return Doubt.NOWHERE;
    }

    private static int productLength(Primer partner, int start) {
        return start + partner.letters().length() - ALTERNATIVE_REACH;
    }

    private OligoStrand strand(Primer primer) {
        return new OligoStrand(primer.letters(), isPartner(primer), limits.exactTail());
    }

    private int from(Primer primer) {
        int shortest = Math.max(limits.minLength(), anchor.primer().letters().length());
        return isPartner(primer)
                ? ALTERNATIVE_REACH + Math.clamp(shortest - primer.letters().length(), 0, letters.length)
                : 0;
    }

    private int to(Primer primer) {
        return isPartner(primer)
                ? letters.length
                : Math.min(
                        letters.length, 2 * ALTERNATIVE_REACH + primer.letters().length());
    }

    /**
     * Returns log2 of {@code places}: the score in bits that the best of that many random positions is expected to
     * reach.
     */
    static double bits(double places) {
        return Math.log(Math.max(1, places)) / Math.log(2);
    }
}
