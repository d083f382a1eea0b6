package dev.tammar.compare.internal.pangenome;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.compare.internal.genome.Ranges.Range;
import dev.tammar.core.internal.Phylogeny;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What is computed from the table of presence alone. */
class PresenceTest {
    /** Each mask has a bit for each genome that has that segment. Segment {@code n} has {@code 100 * (n + 1)} bases. */
    private static Presence presence(int genomes, int... masks) {
        Presence presence = new Presence(IntStream.range(0, masks.length)
                .mapToObj(segment -> new Range(0, 100L * (segment + 1)))
                .toList());
        for (int genome = 0; genome < genomes; genome++) {
            int bit = 1 << genome;
            presence.add(IntStream.range(0, masks.length)
                    .filter(segment -> (masks[segment] & bit) != 0)
                    .mapToObj(segment -> new SegmentCopies(segment, 1, List.of()))
                    .toList());
        }
        return presence;
    }

    @Test
    void theGrowthCurveIsTheAverageOverEveryChoiceOfGenomes() {
        int[] masks = new SplittableRandom(1).ints(30, 1, 64).toArray();
        GrowthCurve curve = GrowthCurve.of(presence(6, masks).spectrum());
        for (int size = 1; size <= 6; size++) {
            double choices = 0;
            double any = 0;
            double all = 0;
            for (int choice = 1; choice < 64; choice++) {
                for (int segment = 0; Integer.bitCount(choice) == size && segment < masks.length; segment++) {
                    any += (masks[segment] & choice) != 0 ? 100 * (segment + 1) : 0;
                    all += (masks[segment] & choice) == choice ? 100 * (segment + 1) : 0;
                }
                choices += Integer.bitCount(choice) == size ? 1 : 0;
            }
            assertEquals(any / choices, curve.pangenome().get(size - 1), 0.51);
            assertEquals(all / choices, curve.core().get(size - 1), 0.51);
        }
    }

    @Test
    void thePValueIsTheShareOfAllDealsThatAreNoLikelier() {
        GroupContrast test = new GroupContrast(4, 7);
        long[][] deals = new long[12][5];
        IntStream.range(0, 1 << 11).forEach(deal -> deals[Integer.bitCount(deal)][Integer.bitCount(deal & 15)]++);
        for (int inside = 0; inside <= 4; inside++) {
            for (int outside = 0; outside <= 7; outside++) {
                long[] tables = deals[inside + outside];
                long observed = tables[inside];
                double expected = (double) Arrays.stream(tables)
                                .filter(count -> count <= observed)
                                .sum()
                        / Arrays.stream(tables).sum();

                assertEquals(expected, Math.exp(test.logP(inside, outside)), 1e-9);
            }
        }
    }

    @Test
    void theSharpestDifferenceLeadsThenWhatTheGroupHasThenTheLongest() {
        Presence presence = presence(6, 0b000111, 0b000111, 0b111000, 0b000011, 0b111111, 0b001011);
        GroupContrast.Group group = new GroupContrast.Group("a", List.of(0, 1, 2), List.of(3, 4, 5));

        assertEquals(
                List.of(1, 0, 2, 3),
                GroupContrast.of(group, presence).stream()
                        .map(GroupContrast.Difference::segment)
                        .toList());
    }

    @Test
    void theTreeJoinsGenomesWithTheSameSegments() {
        Phylogeny tree = presence(5, 0b11111, 0b00101, 0b10010, 0b01000).tree();

        assertEquals(tree.parent(0), tree.parent(2));
        assertEquals(tree.parent(1), tree.parent(4));
        assertEquals(400, tree.length(3), 1e-6);
    }
}
