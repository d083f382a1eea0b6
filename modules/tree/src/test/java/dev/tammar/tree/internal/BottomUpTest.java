package dev.tammar.tree.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.index.internal.Index;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.index.Fixtures;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class BottomUpTest {
    @Property(tries = 60, seed = "1")
    void countsTheGenomesOfEachNodeAndOfItsLeftExtensions(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        String alphabet = random.nextBoolean() ? "AC" : "ACGTN";
        List<String> genomes = Stream.generate(() -> new SequenceBuilder(random.nextLong())
                        .append("A")
                        .random(random.nextInt(40), alphabet)
                        .build())
                .limit(random.nextInt(1, 5))
                .toList();
        try (Index index = Fixtures.index(genomes.stream().map(List::of).toList());
                Tree tree = new Tree(index, 1);
                GenomeBounds bounds = GenomeBounds.of(
                        index.text().contigs(), false, index.text().contigs()::start)) {
            long[] leaves = {0};

            tree.walkAll(bounds, node -> {
                if (node.isLeaf()) {
                    leaves[0]++;
                    return 0;
                }
                String string = index.text().letters(node.position(), node.depth());
                assertEquals(holders(genomes, string), node.count(), string);
                for (int base = 0; base < 4; base++) {
                    assertEquals(holders(genomes, Dna.BASES.charAt(base) + string), node.countAfter(base), string);
                }
                return 0;
            });

            assertEquals(index.text().countBases(), leaves[0]);
        }
    }

    private static long holders(List<String> genomes, String string) {
        return genomes.stream().filter(genome -> genome.contains(string)).count();
    }
}
