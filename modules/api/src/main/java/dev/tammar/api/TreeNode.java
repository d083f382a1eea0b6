package dev.tammar.api;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.tree.internal.Tree;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A node of a {@link SuffixTree}. It is a lightweight handle, and two handles of the same node are equal. Each method
 * takes constant time, or time proportional to its result. Streams are lazy and use no recursion.
 */
public final class TreeNode {
    private final SuffixTree owner;
    private final Tree tree;
    private final long node;

    TreeNode(SuffixTree owner, long node) {
        this.owner = owner;
        this.tree = owner.tree;
        this.node = node;
    }

    /**
     * Returns a number that is unique within the tree, and at most twice the number of leaves. A leaf's id is the rank
     * of its suffix in the suffix array.
     */
    public long id() {
        return node;
    }

    /** Whether this node is a leaf, which stands for one suffix and has no children. */
    public boolean isLeaf() {
        return tree.isLeaf(node);
    }

    /** Returns the parent, or empty for the root. */
    public Optional<TreeNode> parent() {
        return owner.node(() -> tree.parent(node));
    }

    /**
     * Returns the children: first the leaves of suffixes that end at this node, by position, and then the others in
     * alphabetical order of their edges.
     */
    public Stream<TreeNode> children() {
        return owner.nodes(() -> tree.firstChild(node), tree::nextSibling);
    }

    /** Returns the child whose edge starts with {@code base}, if there is one. */
    public Optional<TreeNode> child(char base) {
        int code = Bases.code((byte) GenomeIndex.letters(String.valueOf(base)).charAt(0));
        return owner.node(() -> tree.child(node, code));
    }

    /**
     * Returns the node whose label is this node's without its first base; for a leaf, the leaf of the next suffix. It
     * is empty for the root.
     */
    public Optional<TreeNode> suffixLink() {
        return owner.node(() -> tree.suffixLink(node));
    }

    /** Returns the string depth, which is the length of the {@link #label}. */
    public long depth() {
        return ask(() -> tree.depth(node));
    }

    /**
     * Returns the bases on the path from the root to this node. A leaf's label may be as long as a chromosome;
     * {@link #label(long, long)} returns just a part.
     */
    public String label() {
        return label(0, depth());
    }

    /** Returns the bases {@code [from, to)} of the label, as {@link String#substring(int, int)} would. */
    public String label(long from, long to) {
        Objects.checkFromToIndex(from, to, depth());
        return ask(() -> tree.index().text().letters(tree.position(node) + from, to - from));
    }

    /** Returns the bases on the edge from the parent to this node. */
    public String edgeLabel() {
        return label(parent().map(TreeNode::depth).orElse(0L), depth());
    }

    /** Returns the number of leaves under this node, which is how often its label occurs. It is 1 for a leaf. */
    public long leafCount() {
        return ask(() -> tree.end(node) - tree.start(node));
    }

    /** Returns the leaves at or under this node, in the sorted order of their suffixes. */
    public Stream<TreeNode> leaves() {
        return ask(() -> LongStream.range(tree.start(node), tree.end(node)))
                .mapToObj(leaf -> new TreeNode(owner, leaf));
    }

    /**
     * Returns the first occurrence of the label in genome order. For a leaf, it is the position of its own suffix.
     *
     * @throws NoSuchElementException for the root of a tree with no leaves
     */
    public Site firstOccurrence() {
        return occurrence(() -> owner.occurrences.first(node));
    }

    /** Returns the last occurrence of the label in genome order; otherwise like {@link #firstOccurrence}. */
    public Site lastOccurrence() {
        return occurrence(() -> owner.occurrences.last(node));
    }

    private Site occurrence(LongSupplier position) {
        if (leafCount() == 0) {
            throw new NoSuchElementException("the tree has no leaves");
        }
        return ask(() -> owner.index.site(isLeaf() ? tree.position(node) : position.getAsLong(), tree.depth(node)));
    }

    /** Returns the number of genomes that have a leaf at or under this node. */
    public int genomeCount() {
        return ask(() -> owner.occurrences.genomeCount(node));
    }

    /** Returns the names of the genomes that have a leaf at or under this node, in input order. */
    public List<String> genomes() {
        return ask(() -> Arrays.stream(owner.occurrences.genomes(node))
                .mapToObj(owner.index::genomeName)
                .toList());
    }

    /** Returns this node and its descendants, each before its children. */
    public Stream<TreeNode> preOrder() {
        return owner.nodes(() -> node, at -> tree.nextInPreOrder(node, at));
    }

    /** Returns this node and its descendants, each after its children. */
    public Stream<TreeNode> postOrder() {
        return owner.nodes(() -> tree.firstInPostOrder(node), at -> tree.nextInPostOrder(node, at));
    }

    // Trees are compared by identity.
    @SuppressWarnings("ReferenceEquality")
    boolean isIn(SuffixTree other) {
        return owner == other;
    }

    private <T> T ask(Supplier<T> question) {
        return owner.index.query(question);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TreeNode that && that.isIn(owner) && that.node == node;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(node);
    }

    @Override
    public String toString() {
        return (isLeaf() ? "leaf " : "node ") + node;
    }
}
