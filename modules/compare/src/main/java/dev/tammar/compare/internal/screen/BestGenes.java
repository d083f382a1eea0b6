package dev.tammar.compare.internal.screen;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Chooses one gene for each locus of a genome, among the alleles and related genes that align there.
 *
 * <p>Idea: the hit with the highest score defines a locus. But score alone would prefer an allele whose record is
 * slightly longer to an exact match. So among the hits that cover most of the locus, the one with the highest identity
 * over its whole gene wins. A piece cut off by a contig's end often fits many alleles equally. It goes to the allele
 * that best fits all such pieces in the genome, so that both halves of a gene get the same name.
 */
final class BestGenes {
    /**
     * A gene must cover this fraction of a locus to be chosen. One that covers less is only part of what is there, as
     * in a gene fusion.
     */
    private static final double LEAST_SHARE_OF_PLACE = 0.75;

    private BestGenes() {}

    /** Returns the best hit for each locus, in genome order. */
    static List<GeneHit> among(List<GeneHit> hits) {
        Map<Integer, Long> cutScores = hits.stream()
                .filter(GeneHit::isCut)
                .collect(Collectors.groupingBy(
                        GeneHit::gene,
                        Collectors.summingLong(hit -> hit.alignment().score())));
        Comparator<GeneHit> preference = Comparator.comparing(GeneHit::isCut)
                .thenComparingDouble(hit -> hit.isCut() ? 0 : -hit.likeness())
                .thenComparingLong(hit -> -hit.alignment().score())
                .thenComparingLong(hit -> hit.isCut() ? -cutScores.getOrDefault(hit.gene(), 0L) : 0)
                .thenComparingLong(GeneHit::geneLength)
                .thenComparingInt(GeneHit::gene);
        List<GeneHit> chosen = new ArrayList<>();
        for (List<GeneHit> left : overlappingGroups(hits)) {
            left.sort(Comparator.<GeneHit>comparingLong(hit -> -hit.alignment().score())
                    .thenComparing(preference));
            while (!left.isEmpty()) {
                GeneHit place = left.getFirst();
                GeneHit best = left.stream()
                        .filter(hit -> overlap(hit, place) >= LEAST_SHARE_OF_PLACE * place.placeLength())
                        .min(preference)
                        .orElseThrow();
                chosen.add(best);
                left.removeIf(hit -> sharePlace(hit, place) || sharePlace(hit, best));
            }
        }
        chosen.sort(Comparator.comparing(GeneHit::alignment, PairwiseAlignment.along(Side.QUERY)));
        return chosen;
    }

    private static List<List<GeneHit>> overlappingGroups(List<GeneHit> hits) {
        List<List<GeneHit>> groups = new ArrayList<>();
        long reached = 0;
        for (GeneHit hit : hits.stream()
                .sorted(Comparator.comparing(GeneHit::alignment, PairwiseAlignment.along(Side.QUERY)))
                .toList()) {
            if (hit.alignment().start(Side.QUERY) >= reached) {
                groups.add(new ArrayList<>());
            }
            groups.getLast().add(hit);
            reached = Math.max(reached, hit.alignment().end(Side.QUERY));
        }
        return groups;
    }

    /**
     * Returns whether two hits overlap by more than half of the shorter, and so are one locus. Adjacent genes may
     * overlap a little.
     */
    private static boolean sharePlace(GeneHit first, GeneHit second) {
        return 2 * overlap(first, second) > Math.min(first.placeLength(), second.placeLength());
    }

    private static long overlap(GeneHit first, GeneHit second) {
        return first.alignment().overlap(Side.QUERY, second.alignment());
    }
}
