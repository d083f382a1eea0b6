package dev.tammar.compare.internal.screen;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Chooses one gene for each place in a genome, among the alleles and relatives that align there.
 *
 * <p>Idea: the hit with the highest score marks a place. The score alone would favour an allele whose record is a little
 * longer over an exact one. So of the hits that fill most of the place, the one that is most like its whole gene wins.
 * Pieces that a contig's end cuts often fit many alleles alike. They go to the allele that best fits all the genome's
 * pieces, so that the halves of one gene get one name.
 */
final class BestGenes {
    /** A gene that fills less of a place is only a part of what lies there, as in a fusion of two genes. */
    private static final double LEAST_SHARE_OF_PLACE = 0.75;

    private BestGenes() {}

    /** In the order of the genome. */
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

    /** Neighbouring genes may overlap a little. */
    private static boolean sharePlace(GeneHit first, GeneHit second) {
        return 2 * overlap(first, second) > Math.min(first.placeLength(), second.placeLength());
    }

    private static long overlap(GeneHit first, GeneHit second) {
        return first.alignment().overlap(Side.QUERY, second.alignment());
    }
}
