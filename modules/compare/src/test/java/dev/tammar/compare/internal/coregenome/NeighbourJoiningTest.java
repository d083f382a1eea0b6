package dev.tammar.compare.internal.coregenome;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.core.internal.Phylogeny;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NeighbourJoiningTest {
    @ParameterizedTest(name = "{0} leaves")
    @ValueSource(ints = {2, 3, 4, 5, 17, 60})
    void findsTheTreeOfItsDistancesAndRootsItAtItsMiddle(int leaves) {
        Phylogeny truth = randomTree(leaves, new SplittableRandom(leaves));

        Phylogeny joined = NeighbourJoining.of(leaves, (first, second) -> path(truth, first, second));
        Phylogeny rooted = joined.midpointRooted();

        double longest = 0;
        for (int first = 0; first < leaves; first++) {
            for (int second = 0; second < first; second++) {
                assertEquals(path(truth, first, second), path(joined, first, second), 1e-9);
                assertEquals(path(truth, first, second), path(rooted, first, second), 1e-9);
                longest = Math.max(longest, path(truth, first, second));
            }
        }
        assertEquals(longest / 2, Arrays.stream(rooted.depths()).max().orElseThrow(), 1e-9);
    }

    private static Phylogeny randomTree(int leaves, SplittableRandom random) {
        int[] parents = new int[2 * leaves - 1];
        List<Integer> tops = new ArrayList<>(IntStream.range(0, leaves).boxed().toList());
        for (int node = leaves; node < parents.length; node++) {
            parents[tops.remove(/* index */ random.nextInt(tops.size()))] = node;
            parents[tops.remove(/* index */ random.nextInt(tops.size()))] = node;
            tops.add(node);
        }
        parents[parents.length - 1] = Phylogeny.NO_PARENT;
        return new Phylogeny(leaves, parents, random.doubles(parents.length).toArray());
    }

    /** Returns the distance between two nodes: the length of the branches that lie above exactly one of them. */
    private static double path(Phylogeny tree, int first, int second) {
        BitSet branches = new BitSet();
        for (int end : new int[] {first, second}) {
            IntStream.iterate(end, node -> node != Phylogeny.NO_PARENT, tree::parent)
                    .forEach(branches::flip);
        }
        return branches.stream().mapToDouble(tree::length).sum();
    }
}
