package dev.tammar.search.internal.amplicon;

import dev.tammar.core.internal.text.Breaks;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.search.internal.amplicon.PrimerSite.Fit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Works out why a primer pair has no product in one genome, from the sites of its single primers.
 *
 * <p>Idea: one primer's site shows where its partner should bind, and there even a poor match is unlikely to be chance.
 * The explanations are tried in this order: the partner binds there with too many differences; it binds too far away;
 * only the 3' ends of the primers match; the partner is absent.
 */
public final class DropoutFinder {
    /**
     * Two primer sites are accepted as the pair's true locus only if their combined log-odds score is this many bits
     * above the best that chance would give.
     */
    private static final int MARGIN_BITS = 5;

    /** A single primer's site is trusted if the expected number of equally good chance matches is at most this. */
    private static final double MOST_CHANCE_SITES = 0.002;

    private final ContigRange genome;
    private final BitSet circular;
    private final BestSites sites;
    private final PcrLimits limits;

    /** Two primer sites that point towards each other, and the length of the product that they would give. */
    public record Facing(PrimerSite left, PrimerSite right, long length) {}

    public DropoutFinder(ContigRange genome, BitSet circular, BestSites sites, PcrLimits limits) {
        this.genome = genome;
        this.circular = circular;
        this.sites = sites;
        this.limits = limits;
    }

    /**
     * Returns the failing primers of a pair that has no product, with their causes. The list is empty if neither primer
     * has a trustworthy site.
     */
    public List<Dropout> dropouts(List<Primer> pair) {
        List<PrimerSite> all = sites.of(pair);
        List<PrimerLocus> loci = all.stream()
                .filter(site -> site.fit() != Fit.THREE_PRIME_END)
                .filter(site -> isNoChance(site, genome.positions()) || isNearBreak(site) || hasPartnerNear(site, all))
                .sorted(PrimerSite.BEST_FIRST)
                .map(this::locus)
                .toList();
        return withPartner(loci, pair)
                .or(() -> tooLong(pair).map(DropoutFinder::bothTooFar))
                .or(() -> tailed(pair).map(this::withTails))
                .orElseGet(() -> withoutPartner(loci, pair));
    }

    /**
     * Returns the pair's shortest product that fails only by exceeding the maximum length. If it is over twice that
     * long, both sites must be too good to be chance.
     */
    public Optional<Facing> tooLong(List<Primer> pair) {
        return shortest(
                pair,
                site -> site.fit() == Fit.WITHIN_LIMITS,
                facing -> facing.length > limits.maxLength()
                        && (facing.length <= 2L * limits.maxLength()
                                || (isNoChance(facing.left, genome.positions())
                                        && isNoChance(facing.right, genome.positions()))));
    }

    /**
     * Returns the shortest product that the pair would give if only the primers' 3' ends had to match, as with 5'
     * tails.
     */
    public Optional<Facing> tailed(List<Primer> pair) {
        return shortest(
                pair,
                site -> site.fit() != Fit.NEARLY,
                facing -> facing.length >= limits.minLength() && facing.length <= limits.maxLength());
    }

    private Optional<Facing> shortest(List<Primer> pair, Predicate<PrimerSite> counts, Predicate<Facing> isWanted) {
        List<PrimerSite> own = sites.of(pair).stream().filter(counts).toList();
        List<Facing> all = new ArrayList<>();
        for (PrimerSite left : own) {
            for (PrimerSite right : own) {
                if (!left.facesLeft()
                        && right.facesLeft()
                        && left.contig() == right.contig()
                        && left.primer().isForward() != right.primer().isForward()) {
                    long distance = right.fivePrime() - left.fivePrime();
                    long contigLength = genome.text().contigs().length(left.contig());
                    all.add(new Facing(
                            left,
                            right,
                            1 + (circular.get(left.contig()) ? Math.floorMod(distance, contigLength) : distance)));
                }
            }
        }
        return all.stream()
                .filter(facing ->
                        facing.length >= facing.left.primer().letters().length())
                .filter(isWanted)
                .min(Comparator.comparingLong(Facing::length));
    }

    /**
     * Whether an N or a contig end lies within the maximum product length downstream of the site, and so could hide the
     * partner's site.
     */
    private boolean isNearBreak(PrimerSite site) {
        Breaks breaks = genome.text().breaks();
        long start = genome.text().contigs().start(site.contig());
        long from = site.fivePrime() - (site.facesLeft() ? limits.maxLength() : 0);
        return from <= 0
                || start + from >= genome.text().contigs().end(site.contig())
                || breaks.starts().get(breaks.runAtOrAfter(start + from)) <= start + from + limits.maxLength();
    }

    private boolean hasPartnerNear(PrimerSite site, List<PrimerSite> all) {
        return all.stream()
                .anyMatch(other -> other.contig() == site.contig()
                        && other.facesLeft() != site.facesLeft()
                        && Math.abs(other.fivePrime() - site.fivePrime()) <= limits.maxLength());
    }

    private PrimerLocus locus(PrimerSite site) {
        return new PrimerLocus(site, genome.text(), circular.get(site.contig()), sites, limits);
    }

    private Optional<List<Dropout>> withPartner(List<PrimerLocus> loci, List<Primer> pair) {
        double bestScore =
                PrimerLocus.bits(2.0 * genome.positions()) + PrimerLocus.bits(limits.maxLength()) + MARGIN_BITS;
        Optional<PrimerLocus> best = Optional.empty();
        for (PrimerLocus locus : loci) {
            double score = locus.place(locus.anchor().primer()).score()
                    + locus.partner(pair).score();
            if (score > bestScore) {
                bestScore = score;
                best = Optional.of(locus);
            }
        }
        return best.map(locus -> dropoutsAt(locus, pair));
    }

    private static List<Dropout> dropoutsAt(PrimerLocus locus, List<Primer> primers) {
        return primers.stream()
                .flatMap(primer -> locus.dropout(primer).stream())
                .toList();
    }

    private static List<Dropout> bothTooFar(Facing facing) {
        return Stream.of(facing.left, facing.right)
                .map(site -> new Dropout(site.primer(), Dropout.Cause.TOO_LONG, site.mismatches(), null))
                .toList();
    }

    private List<Dropout> withTails(Facing facing) {
        return Stream.of(facing.left, facing.right)
                .flatMap(site -> locus(site).dropout(site.primer()).stream())
                .toList();
    }

    /**
     * Explains a pair whose primers are not found together, as when a contig ends between them. Each primer is judged
     * at the best site of its partner, or at its own if the partner has none.
     */
    private List<Dropout> withoutPartner(List<PrimerLocus> loci, List<Primer> pair) {
        List<Dropout> dropouts = new ArrayList<>();
        for (Primer primer : pair) {
            bestLocus(loci, pair, !primer.isForward())
                    .or(() -> bestLocus(loci, pair, primer.isForward()))
                    .flatMap(locus -> locus.dropout(primer))
                    .ifPresent(dropouts::add);
        }
        return dropouts;
    }

    /**
     * Returns the best trustworthy site of the pair's forward or reverse primers. A weaker site is trusted if Ns or a
     * contig end could hide its partner, as few chance matches lie that close to one.
     */
    private Optional<PrimerLocus> bestLocus(List<PrimerLocus> loci, List<Primer> pair, boolean isForward) {
        Breaks breaks = genome.text().breaks();
        long runs =
                breaks.runAtOrAfter(genome.start() + genome.positions() - 1) - breaks.runAtOrAfter(genome.start()) + 1;
        long nearBreaks = Math.min(genome.positions(), runs * limits.maxLength());
        return loci.stream()
                .filter(locus -> locus.anchor().primer().isForward() == isForward)
                .filter(locus -> isNoChance(locus.anchor(), genome.positions())
                        || (isNoChance(locus.anchor(), nearBreaks) && hidesPartner(locus, pair)))
                .findFirst();
    }

    private static boolean hidesPartner(PrimerLocus locus, List<Primer> pair) {
        return dropoutsAt(locus, pair).stream().anyMatch(Dropout::mayBeHidden);
    }

    /**
     * Whether the site is unlikely to be a chance match among {@code positions} random positions. An exact match always
     * counts, as there can be no better evidence.
     */
    private static boolean isNoChance(PrimerSite site, long positions) {
        double chance = new OligoStrand(site.primer().letters(), false, 0).chance(site.mismatches());
        return site.mismatches() == 0 || 2 * positions * chance <= MOST_CHANCE_SITES;
    }
}
