package dev.tammar.api;

import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.index.internal.Index;
import dev.tammar.tree.internal.Occurrences;
import dev.tammar.tree.internal.Tree;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The generalized suffix tree of the forward strands of a {@link GenomeIndex}. It is thread-safe, and valid until the
 * index is closed.
 *
 * {@snippet :
 * try (GenomeIndex index = GenomeIndex.open(genomes, Settings.defaults())) {
 *     Optional<TreeNode> longestInAll = index.tree().root().preOrder()
 *             .filter(node -> node.genomeCount() == genomes.size())
 *             .max(Comparator.comparingLong(TreeNode::depth));
 * }
 *
 * <p>}
 *
 * <p>A suffix starts at each A, C, G or T, and ends at the next other letter or at its contig's end. Every suffix has
 * its own leaf, so a suffix that ends at an internal node is attached to it by an empty edge.
 *
 * <p>The tree is stored in flat off-heap arrays, each built in linear time when first needed. Navigating it takes 17
 * bytes per base. Suffix links, last occurrences, genome lists and genome counts each take about 4 more.
 */
public final class SuffixTree {
    final GenomeIndex index;
    final Tree tree;
    final Occurrences occurrences;

    SuffixTree(GenomeIndex index, Index arrays, int threads) {
        this.index = index;
        tree = new Tree(arrays, threads);
        occurrences = new Occurrences(tree, threads);
    }

    /** Returns the root, whose label is the empty string. */
    public TreeNode root() {
        return new TreeNode(this, tree.root());
    }

    /**
     * Returns the node nearest the root whose label starts with {@code pattern}, or empty if the pattern does not
     * occur. It takes O(m + log n) time for a pattern of m letters.
     */
    public Optional<TreeNode> find(String pattern) {
        PackedQuery letters = PackedQuery.of(GenomeIndex.letters(pattern));
        return node(() -> tree.locus(letters));
    }

    /**
     * Returns the deepest node that is an ancestor of both nodes, where a node counts as its own ancestor. It takes
     * constant time.
     */
    public TreeNode lowestCommonAncestor(TreeNode first, TreeNode second) {
        Arguments.require(first.isIn(this) && second.isIn(this), "a node is of another tree");
        return node(() -> tree.lowestCommonAncestor(first.id(), second.id())).orElseThrow();
    }

    Optional<TreeNode> node(Supplier<Long> step) {
        long node = index.query(step);
        return node == Tree.NONE ? Optional.empty() : Optional.of(new TreeNode(this, node));
    }

    Stream<TreeNode> nodes(Supplier<Long> first, LongUnaryOperator next) {
        return LongStream.iterate(
                        index.query(first),
                        node -> node != Tree.NONE,
                        node -> index.query(() -> next.applyAsLong(node)))
                .mapToObj(node -> new TreeNode(this, node));
    }

    void close() {
        occurrences.close();
        tree.close();
    }
}
