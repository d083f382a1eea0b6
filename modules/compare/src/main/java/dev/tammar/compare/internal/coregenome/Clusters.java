package dev.tammar.compare.internal.coregenome;

import dev.tammar.core.internal.Phylogeny;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Groups genomes by single linkage: two are in one cluster if a chain of close pairs leads from one to the other. */
public final class Clusters {
    /** Gives the SNP distance between two genomes, or {@link Distances#UNKNOWN} if they cannot be compared. */
    public interface Snps {
        long between(int first, int second);
    }

    private Clusters() {}

    /**
     * Returns the clusters in which genomes are linked by at most {@code threshold} SNPs, as ascending lists of genome
     * indexes. The largest is first, and ties are ordered by their first genome. A pair with an unknown distance is not
     * linked, and a genome whose entry in {@code sound} is false forms a cluster by itself.
     */
    public static List<List<Integer>> of(List<Boolean> sound, Snps snps, long threshold) {
        List<List<Integer>> clusters = new ArrayList<>();
        NeighbourJoining.Metric metric = (first, second) -> {
            long distance = sound.get(first) && sound.get(second) ? snps.between(first, second) : Distances.UNKNOWN;
            return distance == Distances.UNKNOWN ? Double.POSITIVE_INFINITY : distance;
        };
        for (SpanningTree.Link link : SpanningTree.of(sound.size(), metric)) {
            if (clusters.isEmpty() || link.length() > threshold) {
                clusters.add(new ArrayList<>());
            }
            clusters.getLast().add(link.genome());
        }
        clusters.forEach(Collections::sort);
        clusters.sort(Comparator.<List<Integer>>comparingInt(cluster -> -cluster.size())
                .thenComparing(List::getFirst));
        return clusters;
    }

    /**
     * Builds the neighbour-joining tree of {@code genomes}, with lengths in SNPs. An unknown distance counts as the
     * greatest known one.
     */
    public static Phylogeny tree(List<Integer> genomes, Snps snps) {
        long greatest = genomes.stream()
                .flatMapToLong(first -> genomes.stream().mapToLong(second -> snps.between(first, second)))
                .max()
                .orElse(0);
        return NeighbourJoining.of(genomes.size(), (first, second) -> {
            long distance = snps.between(genomes.get(first), genomes.get(second));
            return distance == Distances.UNKNOWN ? greatest : distance;
        });
    }
}
