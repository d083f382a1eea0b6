package dev.tammar.compare.internal.coregenome;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The shortest links that join some genomes, by Prim's algorithm, in O(n^2) steps. Genomes are listed in the order in
 * which they were joined. In that order, each single-linkage cluster at any threshold is one unbroken run.
 */
final class SpanningTree {
    /** A genome, and the nearest of those before it. The first genome's link is to itself, and has no length. */
    record Link(int genome, int neighbour, double length) {}

    private SpanningTree() {}

    static List<Link> of(int genomes, NeighbourJoining.Metric metric) {
        int[] neighbours = new int[genomes];
        double[] lengths = new double[genomes];
        Arrays.fill(lengths, 1, genomes, Double.POSITIVE_INFINITY);
        BitSet left = new BitSet();
        left.set(0, genomes);
        List<Link> links = new ArrayList<>();
        for (int next = 0; next >= 0; ) {
            int joined = next;
            links.add(new Link(joined, neighbours[joined], lengths[joined]));
            left.clear(joined);
            next = -1;
            for (int other = left.nextSetBit(0); other >= 0; other = left.nextSetBit(other + 1)) {
                double length = metric.between(joined, other);
                if (length < lengths[other]) {
                    lengths[other] = length;
                    neighbours[other] = joined;
                }
                next = next < 0 || lengths[other] < lengths[next] ? other : next;
            }
        }
        return links;
    }
}
