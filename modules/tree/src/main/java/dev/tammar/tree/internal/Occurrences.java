package dev.tammar.tree.internal;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.work.Lazy;
import dev.tammar.index.internal.lce.RangeMinimum;
import dev.tammar.index.internal.search.Interval;
import dev.tammar.index.internal.search.SuffixCursor;
import dev.tammar.index.internal.search.Suffixes;
import java.util.ArrayDeque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds where, and in which genomes, the string of a {@link Tree}'s node occurs. Each array is built when first needed.
 *
 * <p>Idea: a node's leaves are a range of the suffix array, so its first and last occurrences are the minimum and
 * maximum of that range. To list its genomes, store at each leaf the rank of the previous leaf of the same genome.
 * Within the node's range, only a genome's first leaf points to a rank before the range. Repeated range minimum queries
 * find exactly those leaves, one for each genome.
 *
 * <p>Source: Muthukrishnan, "Efficient algorithms for document retrieval problems", SODA 2002.
 */
public final class Occurrences implements AutoCloseable {
    private final Tree tree;
    private final Suffixes suffixes;
    private final GenomeBounds genomes;
    private final Lazy<RangeMinimum> firsts;
    private final Lazy<RangeMinimum> lasts;
    private final Lazy<RangeMinimum> previousLeaves;
    private final Lazy<IntArray> genomeCounts;

    public Occurrences(Tree tree, int threads) {
        this.tree = tree;
        suffixes = tree.index().suffixes();
        Contigs contigs = tree.index().text().contigs();
        genomes = GenomeBounds.of(contigs, false, contigs::start);
        firsts = new Lazy<>(() -> RangeMinimum.of(suffixes.toArray(), threads), Occurrences::closeWithValues);
        lasts = new Lazy<>(() -> RangeMinimum.of(complements(), threads), Occurrences::closeWithValues);
        previousLeaves = new Lazy<>(() -> RangeMinimum.of(previousLeaves(), threads), Occurrences::closeWithValues);
        genomeCounts = new Lazy<>(this::countGenomes, IntArray::close);
    }

    /** Returns the leftmost text position at which the node's string occurs. The node must have a leaf. */
    public long first(long node) {
        return firsts.get().minimum(tree.start(node), tree.end(node));
    }

    public long last(long node) {
        return IntArray.MAX_VALUE - lasts.get().minimum(tree.start(node), tree.end(node));
    }

    public int genomeCount(long node) {
        if (tree.isLeaf(node)) {
            return 1;
        }
        return node == tree.root()
                ? genomes(node).length
                : (int) genomeCounts.get().get(node - tree.root());
    }

    /**
     * Returns the genomes that contain the node's string, ascending. The time grows with their number, not the leaves'.
     */
    public int[] genomes(long node) {
        RangeMinimum previous = previousLeaves.get();
        long start = tree.start(node);
        IntStream.Builder found = IntStream.builder();
        ArrayDeque<Long> ranges = new ArrayDeque<>(List.of(Interval.of(start, tree.end(node))));
        while (!ranges.isEmpty()) {
            long range = ranges.pop();
            if (Interval.size(range) > 0) {
                long leaf = previous.leftmostMinimum(Interval.start(range), Interval.end(range));
                if (previous.values().get(leaf) <= start) {
                    found.add(genomes.at(suffixes.get(leaf)));
                    ranges.push(Interval.of(Interval.start(range), leaf));
                    ranges.push(Interval.of(leaf + 1, Interval.end(range)));
                }
            }
        }
        return found.build().sorted().toArray();
    }

    private IntArray complements() {
        IntArray values = IntArray.allocate(suffixes.length());
        SuffixCursor positions = suffixes.cursor(0, suffixes.length());
        for (long rank = 0; rank < values.length(); rank++) {
            values.set(rank, IntArray.MAX_VALUE - positions.next());
        }
        return values;
    }

    /** Returns, for each leaf, 1 + the rank of the previous leaf of the same genome, or 0 if there is none. */
    private IntArray previousLeaves() {
        IntArray values = IntArray.allocate(suffixes.length());
        long[] latest = new long[genomes.count()];
        SuffixCursor positions = suffixes.cursor(0, suffixes.length());
        for (long rank = 0; rank < values.length(); rank++) {
            int genome = genomes.at(positions.next());
            values.set(rank, latest[genome]);
            latest[genome] = rank + 1;
        }
        return values;
    }

    private IntArray countGenomes() {
        IntArray counts = IntArray.allocate(suffixes.length());
        tree.walkAll(genomes, node -> {
            if (!node.isLeaf()) {
                counts.set(node.name(), node.count());
            }
            return 0;
        });
        return counts;
    }

    private static void closeWithValues(RangeMinimum minima) {
        minima.close();
        minima.values().close();
    }

    @Override
    public void close() {
        List.of(firsts, lasts, previousLeaves, genomeCounts).forEach(Lazy::close);
        genomes.close();
    }
}
