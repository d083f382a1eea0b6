package dev.tammar.core.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PhylogenyTest {
    @Property(tries = 200, seed = "1")
    void midpointRootingKeepsAllDistancesAndHalvesTheLongest(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Phylogeny tree = randomTree(random.nextInt(2, 20), random);

        Phylogeny rooted = tree.midpointRooted();

        double longest = 0;
        for (int first = 0; first < tree.leafCount(); first++) {
            for (int second = 0; second < first; second++) {
                assertEquals(distance(tree, first, second), distance(rooted, first, second), 1e-9);
                longest = Math.max(longest, distance(tree, first, second));
            }
        }
        assertEquals(
                longest / 2,
                Arrays.stream(rooted.depths(), 0, tree.leafCount()).max().orElseThrow(),
                1e-9);
    }

    private static Phylogeny randomTree(int leaves, SplittableRandom random) {
        int[] parents = new int[2 * leaves - 1];
        List<Integer> unjoined =
                new ArrayList<>(IntStream.range(0, leaves).boxed().toList());
        for (int node = leaves; node < parents.length; node++) {
            Collections.shuffle(unjoined, random);
            parents[unjoined.removeLast()] = node;
            parents[unjoined.removeLast()] = node;
            unjoined.add(node);
        }
        parents[parents.length - 1] = Phylogeny.NO_PARENT;
        return new Phylogeny(leaves, parents, random.doubles(parents.length).toArray());
    }

    /** Sums the branches that lie above exactly one of the two leaves. */
    private static double distance(Phylogeny tree, int first, int second) {
        BitSet path = new BitSet();
        for (int leaf : List.of(first, second)) {
            for (int node = leaf; node != Phylogeny.NO_PARENT; node = tree.parent(node)) {
                path.flip(node);
            }
        }
        return path.stream().mapToDouble(tree::length).sum();
    }
}
