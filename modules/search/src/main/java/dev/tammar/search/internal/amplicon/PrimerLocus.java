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
 * The letters around one primer's site, the anchor, on that primer's strand, and how the other primers of its pair lie
 * in them. What is past the end of a linear contig reads as N.
 */
final class PrimerLocus {
    /** An alternative primer of a tiling scheme lies within so many bases of the main one. */
    private static final int ALTERNATIVE_REACH = 100;

    /** A partner is sought no further than this, whatever the longest product is. */
    private static final int MOST_REACH = 50_000;

    /** A site must be so many bits better than the best that chance is expected to give. */
    private static final int MARGIN_BITS = 3;

    /** With less of a margin, a site counts only where the pair's product in other genomes has it. */
    private static final int CERTAIN_BITS = 12;

    private final PrimerSite anchor;
    private final Map<Primer, PrimerPlacement> placements = new HashMap<>();
    private final BestSites sites;
    private final PcrLimits limits;

    /** The anchor starts at {@link #ALTERNATIVE_REACH}. */
    private final byte[] letters;

    /** The range of the letters that is the contig's. */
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

    /** The best of the partners' placements that is no chance likeness, or {@link PrimerPlacement#NONE}. */
    PrimerPlacement partner(List<Primer> pair) {
        return pair.stream().filter(this::isPartner).map(this::place).reduce(PrimerPlacement.NONE, PrimerPlacement::or);
    }

    boolean isPartner(Primer primer) {
        return primer.isForward() != anchor.primer().isForward();
    }

    /** Where a primer of the pair lies, or {@link PrimerPlacement#NONE}. */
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

    /** Why a primer of the pair fails here; nothing if it fits. */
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

    /** See {@link Doubt#hiddenFrom}. For an alternative of the anchor it is 0, if that may be hidden at all. */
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

    /** What it takes to pick one of so many places. */
    static double bits(double places) {
        return Math.log(Math.max(1, places)) / Math.log(2);
    }
}
