package dev.tammar.compare.internal.coregenome;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Builds the minimum spanning tree of some genomes by Prim's algorithm, in O(n^2) steps. Genomes are listed in the
 * order in which they were added. In that order, the members of each single-linkage cluster are consecutive, at any
 * threshold.
 */
final class SpanningTree {
    /** An edge from a genome to the nearest genome added before it. The first genome links to itself with length 0. */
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
