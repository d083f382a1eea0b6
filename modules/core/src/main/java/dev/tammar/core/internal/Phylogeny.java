package dev.tammar.core.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A phylogenetic tree with branch lengths. Nodes are numbered from 0, with the leaves first. No method recurses,
 * because a ladder-like tree is deep enough to overflow the stack.
 */
public final class Phylogeny {
    public static final int NO_PARENT = -1;

    private final int leaves;
    private final int[] parents;
    private final double[] lengths;
    private final List<List<Integer>> children = new ArrayList<>();
    private int root;

    /**
     * Builds the tree from each node's parent and the length of the branch to that parent. The arrays are not copied.
     */
    public Phylogeny(int leaves, int[] parents, double[] lengths) {
        this.leaves = leaves;
        this.parents = parents;
        this.lengths = lengths;
        Arrays.stream(parents).forEach(_ -> children.add(new ArrayList<>()));
        for (int node = 0; node < parents.length; node++) {
            if (parents[node] == NO_PARENT) {
                root = node;
            } else {
                children.get(parents[node]).add(node);
            }
        }
    }

    public int leafCount() {
        return leaves;
    }

    public int parent(int node) {
        return parents[node];
    }

    public double length(int node) {
        return lengths[node];
    }

    public List<Integer> children(int node) {
        return children.get(node);
    }

    /** Returns all nodes in pre-order: each node comes before its children. */
    public List<Integer> preOrder() {
        List<Integer> order = new ArrayList<>();
        ArrayDeque<Integer> waiting = new ArrayDeque<>(List.of(root));
        while (!waiting.isEmpty()) {
            order.add(waiting.pop());
            children(order.getLast()).reversed().forEach(waiting::push);
        }
        return order;
    }

    /** Returns each node's distance from the root, as a sum of branch lengths. */
    public double[] depths() {
        double[] depths = new double[parents.length];
        for (int node : preOrder()) {
            depths[node] = node == root ? 0 : depths[parents[node]] + lengths[node];
        }
        return depths;
    }

    /** Returns a copy of the tree that is rooted at the midpoint of its longest leaf-to-leaf path. */
    public Phylogeny midpointRooted() {
        int end = deepestLeaf(depths());
        double[] fromEnd = rootedAbove(end, 0).depths();
        double half = fromEnd[deepestLeaf(fromEnd)] / 2;
        // The leaf furthest from the root is one end of the longest path. That path's middle lies between the leaf and
        // the root.
        int node = end;
        for (; half > lengths[node] && parents[node] != root; node = parents[node]) {
            half -= lengths[node];
        }
        return rootedAbove(node, Math.min(half, lengths[node]));
    }

    private int deepestLeaf(double[] depths) {
        return IntStream.range(0, leaves)
                .reduce((best, leaf) -> depths[leaf] > depths[best] ? leaf : best)
                .orElseThrow();
    }

    /**
     * Returns a copy of the tree with a new root, placed {@code height} up the branch above {@code node}. The branches
     * between the new root and the old one are reversed.
     */
    private Phylogeny rootedAbove(int node, double height) {
        int added = parents.length;
        int[] newParents = Arrays.copyOf(parents, added + 1);
        double[] newLengths = Arrays.copyOf(lengths, added + 1);
        newParents[added] = NO_PARENT;
        newParents[node] = added;
        newLengths[node] = height;
        for (int below = node; below != root; below = parents[below]) {
            newParents[parents[below]] = below == node ? added : below;
            newLengths[parents[below]] = lengths[below] - (below == node ? height : 0);
        }
        return new Phylogeny(leaves, newParents, newLengths);
    }
}
