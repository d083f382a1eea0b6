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
 * A node of a {@link SuffixTree}: a small handle, equal to any other of the same node. Each method takes constant time,
 * or time in the size of its result. Streams are lazy and use no recursion.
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

    /** A number that no other node has, and that is at most twice the root's leaf count. A leaf's is its suffix's rank. */
    public long id() {
        return node;
    }

    /** Whether the node is one suffix, and so has no children. */
    public boolean isLeaf() {
        return tree.isLeaf(node);
    }

    /** Empty for the root. */
    public Optional<TreeNode> parent() {
        return owner.node(() -> tree.parent(node));
    }

    /** The suffixes that end here, by position, and then the rest in the order of their edges. */
    public Stream<TreeNode> children() {
        return owner.nodes(() -> tree.firstChild(node), tree::nextSibling);
    }

    /** The child whose edge starts with a base. */
    public Optional<TreeNode> child(char base) {
        int code = Bases.code((byte) GenomeIndex.letters(String.valueOf(base)).charAt(0));
        return owner.node(() -> tree.child(node, code));
    }

    /** The node whose label is this one's without its first base; for a leaf, the next suffix's. Empty for the root. */
    public Optional<TreeNode> suffixLink() {
        return owner.node(() -> tree.suffixLink(node));
    }

    /** The string depth: the length of the {@link #label}. */
    public long depth() {
        return ask(() -> tree.depth(node));
    }

    /** The bases from the root to here. A leaf's may be as long as a chromosome: see {@link #label(long, long)}. */
    public String label() {
        return label(0, depth());
    }

    /** A part of the label, as {@link String#substring(int, int)} would give it. */
    public String label(long from, long to) {
        Objects.checkFromToIndex(from, to, depth());
        return ask(() -> tree.index().text().letters(tree.position(node) + from, to - from));
    }

    /** The bases from the parent to here. */
    public String edgeLabel() {
        return label(parent().map(TreeNode::depth).orElse(0L), depth());
    }

    /** How often the label occurs; 1 for a leaf. */
    public long leafCount() {
        return ask(() -> tree.end(node) - tree.start(node));
    }

    /** The leaves at or under this node, in the order of their suffixes. */
    public Stream<TreeNode> leaves() {
        return ask(() -> LongStream.range(tree.start(node), tree.end(node)))
                .mapToObj(leaf -> new TreeNode(owner, leaf));
    }

    /**
     * The first place of the label by position; for a leaf, that of its own suffix.
     *
     * @throws NoSuchElementException for the root of a tree with no leaves
     */
    public Site firstOccurrence() {
        return occurrence(() -> owner.occurrences.first(node));
    }

    /** Like {@link #firstOccurrence}. */
    public Site lastOccurrence() {
        return occurrence(() -> owner.occurrences.last(node));
    }

    private Site occurrence(LongSupplier position) {
        if (leafCount() == 0) {
            throw new NoSuchElementException("the tree has no leaves");
        }
        return ask(() -> owner.index.site(isLeaf() ? tree.position(node) : position.getAsLong(), tree.depth(node)));
    }

    /** How many genomes have a leaf at or under this node. */
    public int genomeCount() {
        return ask(() -> owner.occurrences.genomeCount(node));
    }

    /** The names of those genomes, in input order. */
    public List<String> genomes() {
        return ask(() -> Arrays.stream(owner.occurrences.genomes(node))
                .mapToObj(owner.index::genomeName)
                .toList());
    }

    /** This node and all under it, each before its children. */
    public Stream<TreeNode> preOrder() {
        return owner.nodes(() -> node, at -> tree.nextInPreOrder(node, at));
    }

    /** This node and all under it, each after its children. */
    public Stream<TreeNode> postOrder() {
        return owner.nodes(() -> tree.firstInPostOrder(node), at -> tree.nextInPostOrder(node, at));
    }

    @SuppressWarnings("ReferenceEquality") // A tree equals only itself.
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
