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
 * The generalized suffix tree of the forward strands of a {@link GenomeIndex}. It is valid until that is closed, and any
 * number of threads may share it.
 *
 * {@snippet :
 * try (GenomeIndex index = GenomeIndex.open(genomes, Settings.defaults())) {
 *     Optional<TreeNode> longestInAll = index.tree().root().preOrder()
 *             .filter(node -> node.genomeCount() == genomes.size())
 *             .max(Comparator.comparingLong(TreeNode::depth));
 * }
 * }
 *
 * <p>A suffix starts at each A, C, G or T, and ends at the next other letter or at its contig's end. Each has a leaf of
 * its own, so one that ends at an inner node hangs from it by an empty edge.
 *
 * <p>The tree is flat arrays off the heap, each built in linear time when first needed: 17 bytes a base to move about it,
 * and about 4 more for each of suffix links, last occurrences, the lists of genomes and their counts.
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

    /** The node of the empty string. */
    public TreeNode root() {
        return new TreeNode(this, tree.root());
    }

    /** The highest node whose label starts with a pattern, if that occurs. Takes O(m + log n) for m letters. */
    public Optional<TreeNode> find(String pattern) {
        PackedQuery letters = PackedQuery.of(GenomeIndex.letters(pattern));
        return node(() -> tree.locus(letters));
    }

    /** The deepest node that is above both, or is one of them. Takes constant time. */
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
