package dev.tammar.tree.internal;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.index.internal.lce.RangeMinimum;

/**
 * What it takes to move about a {@link Tree}: 12 bytes a leaf, filled in one bottom-up pass.
 *
 * <p>Every rank is a boundary between two children of some node, its owner, and a node is named by its first boundary.
 *
 * @param starts at a name, the node's first rank; at another boundary, its owner's name
 * @param ends at a name, the rank after the node's last
 * @param branches at a name, the rank after the node's terminator leaves, or 0 if it has none
 */
record Topology(IntArray starts, IntArray ends, IntArray branches, RangeMinimum lcpMinima) implements AutoCloseable {
    static Topology of(Tree tree, int threads) {
        long slots = Math.max(1, tree.leafCount());
        IntArray starts = IntArray.allocate(slots);
        IntArray ends = IntArray.allocate(slots);
        IntArray branches = IntArray.allocate(slots);
        ends.set(0, tree.leafCount());
        tree.walkAll(null, node -> {
            // A later visit overwrites this where the rank is a name, or a boundary of a higher node.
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

    /** The name of the node whose children a rank divides. */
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
