package dev.tammar.compare.internal.coregenome;

import dev.tammar.core.internal.Phylogeny;
import dev.tammar.core.internal.memory.LongArray;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Builds a tree from a distance matrix by neighbour joining.
 *
 * <p>Idea: join the two nodes that are closest to each other relative to their distances from all the rest, and replace
 * them by one. If the distances are those along a tree, this finds that tree.
 *
 * <p>Cost: O(n^3) time and 8 n^2 bytes for n leaves.
 *
 * <p>Source: Saitou and Nei, Mol. Biol. Evol. 4(4), 1987; in the form of Studier and Keppler, 5(6), 1988.
 */
public final class NeighbourJoining {
    /** Gives the distance between two leaves. */
    public interface Metric {
        double between(int first, int second);
    }

    private final int leaves;
    private final LongArray matrix;
    private final int[] parents;
    private final double[] lengths;

    // For each row of the matrix that is still in use, its node and the sum of its distances.
    private final int[] nodes;
    private final double[] sums;
    private int rows;
    private int nextNode;

    private NeighbourJoining(int leaves, LongArray matrix) {
        this.leaves = leaves;
        this.matrix = matrix;
        parents = new int[Math.max(leaves + 1, 2 * leaves - 2)];
        lengths = new double[parents.length];
        nodes = IntStream.range(0, leaves).toArray();
        sums = new double[leaves];
        rows = nextNode = leaves;
    }

    /** Builds the unrooted tree. With three or more leaves, its top node has three children. */
    public static Phylogeny of(int leaves, Metric metric) {
        try (LongArray matrix = LongArray.allocate((long) leaves * leaves)) {
            NeighbourJoining joining = new NeighbourJoining(leaves, matrix);
            for (int first = 0; first < leaves; first++) {
                for (int second = 0; second < first; second++) {
                    joining.add(first, second, metric.between(first, second));
                }
            }
            while (joining.rows > 3) {
                joining.joinClosest();
            }
            return joining.joinLast();
        }
    }

    private double distance(int first, int second) {
        return Double.longBitsToDouble(matrix.get((long) first * leaves + second));
    }

    private void set(int first, int second, double distance) {
        matrix.set((long) first * leaves + second, Double.doubleToRawLongBits(distance));
        matrix.set((long) second * leaves + first, Double.doubleToRawLongBits(distance));
    }

    private void add(int first, int second, double distance) {
        set(first, second, distance);
        sums[first] += distance;
        sums[second] += distance;
    }

    private void joinClosest() {
        int low = 0;
        int high = 1;
        double least = Double.POSITIVE_INFINITY;
        for (int row = 1; row < rows; row++) {
            for (int column = 0; column < row; column++) {
                double criterion = (rows - 2) * distance(row, column) - sums[row] - sums[column];
                if (criterion < least) {
                    least = criterion;
                    low = column;
                    high = row;
                }
            }
        }
        join(low, high);
    }

    /**
     * Joins the nodes in rows {@code low} and {@code high}. The new node takes row {@code low}, and the last row moves
     * to {@code high}.
     */
    private void join(int low, int high) {
        double between = distance(low, high);
        double toLow = Math.clamp((between + (sums[low] - sums[high]) / (rows - 2)) / 2, 0, Math.max(0, between));
        attach(low, toLow);
        attach(high, between - toLow);
        nodes[low] = nextNode++;
        sums[low] = 0;
        for (int row = 0; row < rows; row++) {
            if (row != low && row != high) {
                double toBoth = distance(row, low) + distance(row, high);
                sums[row] -= toBoth;
                add(row, low, (toBoth - between) / 2);
            }
        }
        rows--;
        for (int row = 0; row < rows; row++) {
            set(high, row, row == high ? 0 : distance(rows, row));
        }
        nodes[high] = nodes[rows];
        sums[high] = sums[rows];
    }

    private Phylogeny joinLast() {
        double total = Arrays.stream(sums, 0, rows).sum() / 2;
        for (int row = 0; row < rows; row++) {
            attach(row, sums[row] - total / 2);
        }
        parents[nextNode] = Phylogeny.NO_PARENT;
        return new Phylogeny(leaves, parents, lengths);
    }

    private void attach(int row, double length) {
        parents[nodes[row]] = nextNode;
        lengths[nodes[row]] = Math.max(0, length);
    }
}
