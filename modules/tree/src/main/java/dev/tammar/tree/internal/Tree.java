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
 * needed. A leaf is its rank. An inner node is the number of leaves plus its name, the rank of its leftmost least LCP
 * value; the root's is 0. A range minimum is a step down the LCP array's Cartesian tree, and gives children and lowest
 * common ancestors alike. Every suffix has a terminator of its own, so one that ends at a node is a leaf on an empty
 * edge, and those come first among the children.
 *
 * <p>Cost: O(n) to build, and constant time an operation unless it says otherwise.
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

    /** The index stays the caller's to close, after the tree. */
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

    /** Whether a number is that of a node. */
    public boolean contains(long node) {
        return node >= 0
                && (node <= leaves || (node < 2 * leaves && topology.get().owner(node - leaves) == node - leaves));
    }

    /** The first of a node's leaves, which are numbered consecutively. */
    public long start(long node) {
        return isLeaf(node) ? node : topology.get().starts().get(node - leaves);
    }

    /** The number after that of a node's last leaf. */
    public long end(long node) {
        return isLeaf(node) ? node + 1 : topology.get().ends().get(node - leaves);
    }

    /** The length of the node's string. */
    public long depth(long node) {
        if (isLeaf(node)) {
            return index.text().suffixLength(position(node));
        }
        return node == root() ? 0 : lcp().get(node - leaves);
    }

    /** One occurrence of the node's string. */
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

    /** The child whose edge starts with a base. It looks at four children at most. */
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

    /** The deepest node above a range of leaves. */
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

    /** The node whose string is this one's without its first base. A leaf links to the next suffix's leaf. */
    public long suffixLink(long node) {
        if (depth(node) <= 1) {
            return node == root() ? NONE : root();
        }
        return lowestCommonAncestor(leafAt(position(node) + 1), leafAt(position(end(node) - 1) + 1));
    }

    /** The highest node whose string starts with the pattern. Takes O(m / 32 + log n). */
    public long locus(PackedQuery pattern) {
        if (pattern.length() == 0) {
            return root();
        }
        long interval = index.newSearch().find(pattern);
        return Interval.size(interval) == 0 ? NONE : spanning(Interval.start(interval), Interval.end(interval));
    }

    /** The node after this one in the pre-order of {@code top}'s subtree. A whole traversal takes linear time. */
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

    /** The node after this one in the post-order of {@code top}'s subtree. */
    public long nextInPostOrder(long top, long node) {
        if (node == top) {
            return NONE;
        }
        long parent = parent(node);
        return end(node) == end(parent) ? parent : end(node);
    }

    /** A walk that counts these genomes under each node, or its leaves if there are none. The caller closes it. */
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
