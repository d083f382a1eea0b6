package dev.tammar.compare.internal.coregenome;

import dev.tammar.core.internal.work.Parallel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The distances, in substitutions per base, from which the tree is built.
 *
 * <p>Idea: close genomes lack different sites, so their distances to a far genome vary by more than they differ from
 * each other. That noise would scramble their branches. So each group of close genomes is measured against the rest
 * through one representative, its delegate. Another member's distance is the delegate's plus a correction, counted over
 * the sites that both have called.
 */
final class TreeDistances implements NeighbourJoining.Metric {
    /** Genomes are grouped by single linkage at this fraction of the greatest pairwise distance. */
    private static final double CLOSE_SHARE = 0.02;

    private final Distances distances;
    private final int[] groupOf;
    private final int[] delegates;

    /**
     * For each genome and each group of close genomes: the genome's distance to that group's representative, minus its
     * own group's representative's distance to it. A representative's array is empty.
     */
    private final float[][] further;

    TreeDistances(int genomes, Distances distances, SnpMatrix calls, int threads) {
        this.distances = distances;
        groupOf = new int[genomes];
        List<List<Integer>> groups = new ArrayList<>();
        NeighbourJoining.Metric known = (first, second) -> distances.rateOr(first, second, Double.POSITIVE_INFINITY);
        for (SpanningTree.Link link : SpanningTree.of(genomes, known)) {
            // If even one SNP exceeds the grouping distance, no genome is far enough away to need groups.
            double oneSnp = 1.0 / distances.shared(link.genome(), link.neighbour());
            if (groups.isEmpty() || Math.max(oneSnp, link.length()) > CLOSE_SHARE * distances.greatestRate()) {
                groups.add(new ArrayList<>());
            }
            groups.getLast().add(link.genome());
            groupOf[link.genome()] = groups.size() - 1;
        }
        Comparator<Integer> byCalls = Comparator.comparingLong(genome -> distances.shared(genome, genome));
        delegates = groups.stream()
                .mapToInt(group -> group.stream().max(byCalls).orElseThrow())
                .toArray();
        further = new float[genomes][];
        Parallel.forEach(threads, genomes, genome -> further[genome] = furtherThanDelegate(genome, calls));
    }

    private float[] furtherThanDelegate(int genome, SnpMatrix calls) {
        int delegate = delegates[groupOf[genome]];
        float[] rates = new float[genome == delegate ? 0 : delegates.length];
        for (int group = 0; group < rates.length; group++) {
            rates[group] = (float) calls.furtherFrom(delegates[group], genome, delegate)
                    / Math.max(1, distances.shared(genome, delegate));
        }
        return rates;
    }

    @Override
    public double between(int first, int second) {
        if (groupOf[first] == groupOf[second]) {
            return distances.rate(first, second);
        }
        return distances.rate(delegates[groupOf[first]], delegates[groupOf[second]])
                + further(first, second)
                + further(second, first);
    }

    private double further(int genome, int other) {
        return further[genome].length == 0 ? 0 : further[genome][groupOf[other]];
    }
}
