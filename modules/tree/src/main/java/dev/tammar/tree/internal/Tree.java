package dev.tammar.tree.internal;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.core.internal.work.Lazy;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.InverseArray;
import dev.tammar.index.internal.LcpArray;
import dev.tammar.index.internal.search.Interval;
import org.jspecify.annotations.Nullable;

/**
 * The generalized suffix tree of an index. Any number of threads may share it.
 *
 * <p>Idea: a node is an interval of the suffix array, so the tree is a view of flat arrays, each built when first
 * needed. Nodes are numbers. A leaf's number is its suffix array rank. An inner node's is the number of leaves plus its
 * name, which is the rank of the leftmost minimum LCP value in its interval. The root's name is 0. A range minimum is a
 * step down the LCP array's Cartesian tree, and gives children and lowest common ancestors alike. Every suffix has a
 * terminator of its own, so one that ends at a node is a leaf on an empty edge, and those come first among the
 * children.
 *
 * <p>Cost: O(n) to build, and constant time for each operation unless its comment says otherwise.
 *
 * <p>Source: Abouelhoda, Kurtz and Ohlebusch, "Replacing suffix trees with enhanced suffix arrays", 2004.
 */
public final class Tree implements AutoCloseable {
    public static final long NONE = -1;

    private final Index index;
    private final long leaves;
    private final Lazy<IntArray> lcp;
    private final Lazy<IntArray> ranks;
    private final Lazy<Topology> topology;

    /** Creates the tree of an index. The caller still owns the index, and closes it after the tree. */
    public Tree(Index index, int threads) {
        this.index = index;
        leaves = index.suffixes().length();
        lcp = new Lazy<>(() -> LcpArray.of(index, threads), IntArray::close);
        ranks = new Lazy<>(() -> InverseArray.of(index, threads), IntArray::close);
        topology = new Lazy<>(() -> Topology.of(this, threads), Topology::close);
    }

    public Index index() {
        return index;
    }

    public IntArray lcp() {
        return lcp.get();
    }

    public long leafCount() {
        return leaves;
    }

    public long root() {
        return leaves;
    }

    public boolean isLeaf(long node) {
        return node < leaves;
    }

    /** Returns whether {@code node} is the number of a leaf, an inner node or the root of this tree. */
    public boolean contains(long node) {
        return node >= 0
                && (node <= leaves || (node < 2 * leaves && topology.get().owner(node - leaves) == node - leaves));
    }

    /** Returns the suffix array rank of the node's first leaf. A node's leaves have consecutive ranks. */
    public long start(long node) {
        return isLeaf(node) ? node : topology.get().starts().get(node - leaves);
    }

    /** Returns the suffix array rank just past the node's last leaf. */
    public long end(long node) {
        return isLeaf(node) ? node + 1 : topology.get().ends().get(node - leaves);
    }

    /** Returns the node's string depth: the length of the string spelled from the root to the node. */
    public long depth(long node) {
        if (isLeaf(node)) {
            return index.text().suffixLength(position(node));
        }
        return node == root() ? 0 : lcp().get(node - leaves);
    }

    /** Returns the text position of one occurrence of the node's string. */
    public long position(long node) {
        return node == root() ? 0 : index.suffixes().get(start(node));
    }

    long leafAt(long position) {
        return index.text().isBase(position) ? ranks.get().get(position) : NONE;
    }

    public long parent(long node) {
        if (node == root()) {
            return NONE;
        }
        long start = start(node);
        long end = end(node);
        return leaves + topology.get().owner(end < leaves && lcp().get(end) > lcp().get(start) ? end : start);
    }

    public long firstChild(long node) {
        return isLeaf(node) || leaves == 0 ? NONE : childFrom(node, start(node));
    }

    public long nextSibling(long node) {
        long parent = parent(node);
        return parent == NONE || end(node) == end(parent) ? NONE : childFrom(parent, end(node));
    }

    /** Returns the child whose edge starts with {@code base}, or {@link #NONE}. It examines at most four children. */
    public long child(long node, int base) {
        if (isLeaf(node)) {
            return NONE;
        }
        long rank = Math.max(start(node), topology.get().branches().get(node - leaves));
        while (rank < end(node)) {
            long child = childFrom(node, rank);
            if (index.text().base(index.suffixes().get(rank) + depth(node)) == base) {
                return child;
            }
            rank = end(child);
        }
        return NONE;
    }

    private long childFrom(long parent, long rank) {
        long end = end(parent);
        if (rank + 1 < end) {
            long boundary = topology.get().lcpMinima().leftmostMinimum(rank + 1, end);
            end = lcp().get(boundary) == depth(parent) ? boundary : end;
        }
        return spanning(rank, end);
    }

    /** Returns the lowest common ancestor of the leaves with ranks in {@code [start, end)}. */
    private long spanning(long start, long end) {
        Topology shape = topology.get();
        return end - start == 1 ? start : leaves + shape.owner(shape.lcpMinima().leftmostMinimum(start + 1, end));
    }

    public long lowestCommonAncestor(long first, long second) {
        if (first == root() || second == root()) {
            return root();
        }
        return spanning(Math.min(start(first), start(second)), Math.max(end(first), end(second)));
    }

    /**
     * Returns the node whose string is this node's without its first base. A leaf links to the leaf of the next suffix
     * in the text.
     */
    public long suffixLink(long node) {
        if (depth(node) <= 1) {
            return node == root() ? NONE : root();
        }
        return lowestCommonAncestor(leafAt(position(node) + 1), leafAt(position(end(node) - 1) + 1));
    }

    /**
     * Returns the highest node whose string starts with {@code pattern}, or {@link #NONE}. It takes O(m / 32 + log n)
     * time for a pattern of m bases and n leaves.
     */
    public long locus(PackedQuery pattern) {
        if (pattern.length() == 0) {
            return root();
        }
        long interval = index.newSearch().find(pattern);
        return Interval.size(interval) == 0 ? NONE : spanning(Interval.start(interval), Interval.end(interval));
    }

    /**
     * Returns the node after {@code node} in a pre-order walk of {@code top}'s subtree, or {@link #NONE}. A whole walk
     * takes linear time.
     */
    public long nextInPreOrder(long top, long node) {
        long next = firstChild(node);
        for (long above = node; next == NONE && above != top; above = parent(above)) {
            next = nextSibling(above);
        }
        return next;
    }

    public long firstInPostOrder(long top) {
        return start(top) < end(top) ? start(top) : top;
    }

    /** Returns the node after {@code node} in a post-order walk of {@code top}'s subtree, or {@link #NONE}. */
    public long nextInPostOrder(long top, long node) {
        if (node == top) {
            return NONE;
        }
        long parent = parent(node);
        return end(node) == end(parent) ? parent : end(node);
    }

    /**
     * Creates a bottom-up walk, which the caller closes. It counts the genomes under each node, or the leaves if
     * {@code genomes} is null.
     */
    public BottomUp newWalk(@Nullable GenomeBounds genomes) {
        return new BottomUp(index, lcp(), genomes);
    }

    /** Visits every node but the root. */
    void walkAll(@Nullable GenomeBounds genomes, BottomUp.Visitor visitor) {
        try (BottomUp walk = newWalk(genomes)) {
            walk.walk(0, leaves, 1, true, visitor);
        }
    }

    @Override
    public void close() {
        topology.close();
        ranks.close();
        lcp.close();
    }
}
