package dev.tammar.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.NaiveTrie;
import dev.tammar.testkit.RelatedGenomes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SuffixTreeTest {
    @TempDir
    Path folder;

    private GenomeIndex open(List<List<String>> genomes) {
        return GenomeIndex.open(
                IntStream.range(0, genomes.size())
                        .mapToObj(at -> GenomeFile.of(
                                Inputs.write(folder.resolve("g" + at + ".fa"), Inputs.fasta(genomes.get(at)))))
                        .toList(),
                Settings.defaults());
    }

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
    void everyNodeIsThatOfANaiveTrie(long seed) {
        List<List<String>> genomes = RelatedGenomes.random(seed, 3);
        try (GenomeIndex index = open(genomes)) {
            TreeNode root = index.tree().root();
            List<TreeNode> before = new ArrayList<>();
            List<TreeNode> after = new ArrayList<>();
            new Walk(index, genomes, before, after).compare(root, NaiveTrie.of(RelatedGenomes.flat(genomes)));
            assertEquals(before, root.preOrder().toList());
            assertEquals(after, root.postOrder().toList());
            assertEquals(Optional.empty(), root.parent());
            assertEquals(Optional.empty(), root.suffixLink());
        }
    }

    private record Walk(GenomeIndex index, List<List<String>> genomes, List<TreeNode> before, List<TreeNode> after) {
        void compare(TreeNode node, NaiveTrie twin) {
            before.add(node);
            assertEquals(twin.label(), node.label());
            assertEquals(twin.positions().size(), node.leafCount());
            List<String> holders = twin.positions().stream()
                    .map(at -> "g" + RelatedGenomes.genomeAt(genomes, at))
                    .distinct()
                    .toList();
            assertEquals(holders, node.genomes());
            assertEquals(holders.size(), node.genomeCount());
            assertEquals(
                    node.preOrder().filter(TreeNode::isLeaf).toList(),
                    node.leaves().toList());
            List<TreeNode> children = node.children().toList();
            assertEquals(twin.children().size(), children.size());
            for (int i = 0; i < children.size(); i++) {
                checkChild(node, children.get(i));
                compare(children.get(i), twin.children().get(i));
                assertEquals(
                        i == 0 ? children.get(i) : node,
                        index.tree().lowestCommonAncestor(children.getFirst(), children.get(i)));
            }
            after.add(node);
        }

        private void checkChild(TreeNode parent, TreeNode child) {
            assertEquals(Optional.of(parent), child.parent());
            assertEquals(child.label(), parent.label() + child.edgeLabel());
            assertEquals(
                    child.label().substring(1), child.suffixLink().orElseThrow().label());
            if (!child.edgeLabel().isEmpty()) {
                char base = Character.toLowerCase(child.edgeLabel().charAt(0));
                assertEquals(Optional.of(child), parent.child(base));
                assertEquals(Optional.of(child), index.tree().find(parent.label() + base));
                List<Site> sites = index.locate(child.label());
                assertEquals(sites.getFirst(), child.firstOccurrence());
                assertEquals(sites.getLast(), child.lastOccurrence());
            }
        }
    }

    @Test
    void theLongestStringOfThreeIsCga() {
        try (GenomeIndex index = open(List.of(List.of("CGCACGAG"), List.of("AACGA"), List.of("CGAA")))) {
            TreeNode longest = index.tree()
                    .root()
                    .preOrder()
                    .filter(node -> node.genomeCount() == 3)
                    .max(Comparator.comparingLong(TreeNode::depth))
                    .orElseThrow();
            assertEquals("CGA", longest.label());
            assertEquals(new Site("g0", "c0", 5, 7), longest.firstOccurrence());
            assertEquals(Optional.empty(), longest.child('N'));
            assertEquals(Optional.empty(), index.tree().find("CGAT"));
            assertEquals(Optional.empty(), index.tree().find("CGN"));
        }
    }

    @Test
    void misuseThrowsAndNeverTouchesFreedMemory() {
        TreeNode stale;
        try (GenomeIndex index = open(List.of(List.of("ACGT")))) {
            stale = index.tree().root();
            assertThrows(IndexOutOfBoundsException.class, () -> stale.label(0, 1));
        }
        assertThrows(IllegalStateException.class, stale::children);
        try (GenomeIndex index = open(List.of(List.of("NN")))) {
            TreeNode root = index.tree().root();
            assertEquals(List.of(root), root.preOrder().toList());
            assertThrows(NoSuchElementException.class, root::firstOccurrence);
            assertThrows(IllegalArgumentException.class, () -> index.tree().lowestCommonAncestor(root, stale));
        }
    }
}
