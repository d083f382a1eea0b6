package dev.tammar.tree.internal;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.index.internal.lce.RangeMinimum;

/**
 * The arrays for navigating a {@link Tree}. They take 12 bytes a leaf, and are filled in one bottom-up pass.
 *
 * <p>Every suffix array rank is a boundary between two children of exactly one node, which is called its owner. A
 * node's name is its first boundary. All three arrays are indexed by rank.
 *
 * @param starts at a node's name, the rank of its first leaf; at any other boundary, the name of the owner
 * @param ends at a node's name, the rank just past its last leaf
 * @param branches at a node's name, the rank just past the leaves whose suffixes end at the node, or 0 if none do
 */
record Topology(IntArray starts, IntArray ends, IntArray branches, RangeMinimum lcpMinima) implements AutoCloseable {
    static Topology of(Tree tree, int threads) {
        long slots = Math.max(1, tree.leafCount());
        IntArray starts = IntArray.allocate(slots);
        IntArray ends = IntArray.allocate(slots);
        IntArray branches = IntArray.allocate(slots);
        ends.set(0, tree.leafCount());
        tree.walkAll(null, node -> {
            // A later visit overwrites this if the rank turns out to identify a node, or to be a boundary of a higher
            // one.
            starts.set(node.start(), node.parentName());
            if (!node.isLeaf()) {
                starts.set(node.name(), node.start());
                ends.set(node.name(), node.end());
            } else if (node.depth() == node.parentDepth()) {
                branches.set(node.parentName(), node.end());
            }
            return 0;
        });
        return new Topology(starts, ends, branches, RangeMinimum.of(tree.lcp(), threads));
    }

    /**
     * Returns the identifier of the inner node that has one child ending just before rank {@code boundary} and the next
     * child starting there.
     */
    long owner(long boundary) {
        long other = starts.get(boundary);
        return lcpMinima.values().get(other) == lcpMinima.values().get(boundary) ? other : boundary;
    }

    @Override
    public void close() {
        starts.close();
        ends.close();
        branches.close();
        lcpMinima.close();
    }
}
