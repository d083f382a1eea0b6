package dev.tammar.tree.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.index.internal.Index;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.NaiveTrie;
import dev.tammar.testkit.RelatedGenomes;
import dev.tammar.testkit.index.Fixtures;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TreeTest {
    static LongStream seeds() {
        return LongStream.range(0, 60);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void everyOperationAgreesWithANaiveTrie(long seed) {
        new Comparison(RelatedGenomes.random(seed, 1 + (int) seed % 5)).run();
    }

    @ParameterizedTest
    @ValueSource(strings = {"N", "G", "AAAAAAA", "TTTTTTT", "A,A,A,A", "CAGAGA", "AN,NA,ANA", "N,ACAC,N"})
    void soDoesItOnDegenerateTexts(String genomes) {
        new Comparison(Stream.of(genomes.split(",", -1)).map(List::of).toList()).run();
    }

    @Test
    void aTreeAsDeepAsItsTextNeedsNoCallStack() {
        int length = 200_000;
        try (Index index = Fixtures.index(List.of(List.of("A".repeat(length))));
                Tree tree = new Tree(index, 2);
                Occurrences occurrences = new Occurrences(tree, 2)) {
            long root = tree.root();
            assertEquals(
                    2L * length,
                    nodes(root, node -> tree.nextInPreOrder(root, node)).size());
            assertEquals(
                    2L * length,
                    nodes(0, node -> tree.nextInPostOrder(root, node)).size());
            assertEquals(1, occurrences.genomeCount(tree.firstChild(root)));
        }
    }

    private static List<Long> nodes(long first, LongUnaryOperator next) {
        return LongStream.iterate(first, node -> node != Tree.NONE, next)
                .boxed()
                .toList();
    }

    /** Walks the suffix tree and a naive trie side by side, comparing each node. */
    private static final class Comparison {
        private final List<List<String>> genomes;
        private final String text;
        private final Index index;
        private final Tree tree;
        private final Occurrences occurrences;
        private final Map<Long, NaiveTrie> twins = new HashMap<>();
        private final Map<Long, List<Long>> paths = new HashMap<>();
        private final List<Long> preOrder = new ArrayList<>();
        private final List<Long> postOrder = new ArrayList<>();

        Comparison(List<List<String>> genomes) {
            this.genomes = genomes;
            text = RelatedGenomes.flat(genomes);
            index = Fixtures.index(genomes);
            tree = new Tree(index, 1);
            occurrences = new Occurrences(tree, 1);
        }

        void run() {
            try (index;
                    tree;
                    occurrences) {
                assertEquals(Tree.NONE, tree.parent(tree.root()));
                assertEquals(Tree.NONE, tree.suffixLink(tree.root()));
                descend(tree.root(), NaiveTrie.of(text), List.of());
                SplittableRandom random = new SplittableRandom(1);
                for (long node : preOrder) {
                    checkOccurrences(node, twins.get(node));
                    checkLink(node, twins.get(node));
                    checkAncestor(node, node);
                    checkAncestor(node, preOrder.get(random.nextInt(preOrder.size())));
                    checkAncestor(
                            node,
                            paths.get(node).get(random.nextInt(paths.get(node).size())));
                }
                for (long number = -1; number <= 2 * tree.leafCount() + 1; number++) {
                    assertEquals(twins.containsKey(number), tree.contains(number));
                }
            }
        }

        private void descend(long node, NaiveTrie twin, List<Long> above) {
            twins.put(node, twin);
            paths.put(node, Stream.concat(above.stream(), Stream.of(node)).toList());
            int preStart = preOrder.size();
            int postStart = postOrder.size();
            preOrder.add(node);
            assertEquals(twin.label(), index.text().letters(tree.position(node), tree.depth(node)));
            assertEquals(twin.children().isEmpty() && node != tree.root(), tree.isLeaf(node));
            List<Long> children = nodes(tree.firstChild(node), tree::nextSibling);
            assertEquals(twin.children().size(), children.size());
            Map<Character, Long> byBase = new HashMap<>();
            for (int i = 0; i < children.size(); i++) {
                NaiveTrie child = twin.children().get(i);
                assertEquals(node, tree.parent(children.get(i)));
                if (!child.label().equals(twin.label())) {
                    byBase.put(child.label().charAt(twin.label().length()), children.get(i));
                    assertEquals(children.get(i), tree.locus(PackedQuery.of(child.label())));
                }
                descend(children.get(i), child, paths.get(node));
            }
            for (int base = 0; base < 4; base++) {
                long expected = byBase.getOrDefault(Dna.BASES.charAt(base), Tree.NONE);
                assertEquals(expected, tree.child(node, base));
                if (!tree.isLeaf(node)) {
                    assertEquals(expected, tree.locus(PackedQuery.of(twin.label() + Dna.BASES.charAt(base))));
                }
            }
            postOrder.add(node);
            assertEquals(preOrder.subList(preStart, preOrder.size()), nodes(node, at -> tree.nextInPreOrder(node, at)));
            assertEquals(
                    postOrder.subList(postStart, postOrder.size()),
                    nodes(tree.firstInPostOrder(node), at -> tree.nextInPostOrder(node, at)));
        }

        private void checkOccurrences(long node, NaiveTrie twin) {
            List<Integer> positions = LongStream.range(tree.start(node), tree.end(node))
                    .mapToObj(leaf -> (int) tree.position(leaf))
                    .sorted()
                    .toList();
            assertEquals(twin.positions(), positions);
            int[] holders = positions.stream()
                    .mapToInt(position -> RelatedGenomes.genomeAt(genomes, position))
                    .distinct()
                    .toArray();
            assertArrayEquals(holders, occurrences.genomes(node));
            assertEquals(holders.length, occurrences.genomeCount(node));
            if (!positions.isEmpty()) {
                assertEquals((long) positions.getFirst(), occurrences.first(node));
                assertEquals((long) positions.getLast(), occurrences.last(node));
            }
        }

        private void checkLink(long node, NaiveTrie twin) {
            if (node != tree.root()) {
                long link = tree.suffixLink(node);
                assertEquals(twin.label().substring(1), twins.get(link).label());
                assertEquals(tree.isLeaf(node) && link != tree.root(), tree.isLeaf(link));
                assertTrue(link == tree.root()
                        || twins.get(link).positions().contains(twin.positions().getFirst() + 1));
            }
            if (tree.isLeaf(node)) {
                assertEquals(node, tree.leafAt(twin.positions().getFirst()));
            }
        }

        private void checkAncestor(long first, long second) {
            List<Long> common = new ArrayList<>(paths.get(first));
            common.retainAll(paths.get(second));
            assertEquals(common.getLast(), tree.lowestCommonAncestor(first, second));
        }
    }
}
