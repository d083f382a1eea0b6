package dev.tammar.compare.internal.coregenome;

import dev.tammar.core.internal.Phylogeny;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Groups genomes by single linkage: two are in one cluster if a chain of close pairs leads from one to the other. */
public final class Clusters {
    /** The SNPs between two genomes, or {@link Distances#UNKNOWN}. */
    public interface Snps {
        long between(int first, int second);
    }

    private Clusters() {}

    /**
     * Each cluster's genomes, ascending. The largest cluster is first, and those of one size follow their first genomes.
     * An unknown distance is no link, and a genome that is not {@code sound} stands alone.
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

    /** The neighbour-joining tree of some genomes, in SNPs. A pair that cannot be compared is as far apart as any. */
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
