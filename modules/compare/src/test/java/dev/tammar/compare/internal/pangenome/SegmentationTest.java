package dev.tammar.compare.internal.pangenome;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Evolution;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.index.Fixtures;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Grows a reference from planted genomes, cuts it, and checks which genome has which segment. */
class SegmentationTest {
    private static final SegmentRules RULES = new SegmentRules(200, 0.9);

    /** Chance matches move the end of an alignment by a few bases. */
    private static final int SLACK = 30;

    private static final String LEFT = random(1, 4000);
    private static final String RIGHT = random(2, 5000);

    @TempDir
    Path folder;

    private static String random(long seed, int length) {
        return new SequenceBuilder(seed).random(length).build();
    }

    /** Returns the bases of the segments with each pattern of copies, such as {@code 1 0 2}. A bar parts two contigs. */
    private Map<String, Long> patterns(List<String> genomes) {
        try (PackedText text = Fixtures.text(genomes.stream()
                        .map(genome -> List.of(genome.split("\\|", -1)))
                        .toList());
                GrowingReference reference = new GrowingReference(RULES, _ -> {});
                MatchStore store = new MatchStore(folder)) {
            List<ContigRange> all = IntStream.range(0, genomes.size())
                    .mapToObj(genome -> ContigRange.ofGenome(text, genome))
                    .toList();
            for (ContigRange genome : all) {
                reference.add(reference.current().lackedOf(genome));
                if (reference.isDueToGrow()) {
                    reference.grow();
                }
            }
            reference.finish();
            all.forEach(genome -> store.put(
                    store.size(), MatchedGenome.of(genome, reference.current().align(genome))));
            Segmentation cut = Segmentation.of(reference.text().contigs(), store, RULES, Fixtures.workspace(1));
            Presence presence = new Presence(cut.segments());
            IntStream.range(0, store.size()).forEach(genome -> presence.add(cut.copiesIn(store.get(genome))));
            assertTrue(cut.segments().stream().allMatch(segment -> segment.length() >= RULES.minLength()));
            return IntStream.range(0, presence.segments())
                    .boxed()
                    .collect(Collectors.groupingBy(
                            segment -> IntStream.range(0, all.size())
                                    .mapToObj(genome -> "" + presence.copies(genome, segment))
                                    .collect(Collectors.joining(" ")),
                            Collectors.summingLong(presence::length)));
        }
    }

    /** The same must hold on the other strand, and for the genomes in reverse order. */
    private void assertPatterns(Map<String, Integer> expected, String... genomes) {
        List<String> turned = Stream.of(genomes)
                .map(genome -> Stream.of(genome.split("\\|", -1))
                        .map(Dna::reverseComplement)
                        .collect(Collectors.joining("|")))
                .toList();
        Map<String, Long> backward = new HashMap<>();
        patterns(List.of(genomes).reversed())
                .forEach((copies, bases) -> backward.put(
                        String.join(" ", List.of(copies.split(" ", -1)).reversed()), bases));
        for (Map<String, Long> found : List.of(patterns(List.of(genomes)), patterns(turned), backward)) {
            assertEquals(expected.keySet(), found.keySet(), found::toString);
            expected.forEach(
                    (copies, bases) -> assertEquals(bases, found.getOrDefault(copies, 0L), SLACK, found::toString));
        }
    }

    @Test
    void aGeneAndAPlasmidAreSegmentsOfTheirOwn() {
        String gene = random(3, 500);
        String plasmid = random(4, 1500);

        assertPatterns(
                Map.of("1 1 1 1", 9000, "0 1 1 0", 500, "0 0 1 1", 1500),
                LEFT + RIGHT,
                new Evolution(1).diverge(LEFT + gene + RIGHT, 0.02, 0.001, 3),
                LEFT + gene + RIGHT + "|" + plasmid,
                plasmid.substring(700) + plasmid.substring(0, 700) + "|" + LEFT + RIGHT);
    }

    @Test
    void aRepeatIsOneSegmentWithItsCopies() {
        String element = random(3, 900);

        assertPatterns(
                Map.of("1 1 1", 9000, "3 0 2", 900),
                element + LEFT + element + element + RIGHT,
                LEFT + RIGHT,
                LEFT.substring(0, 1000) + element + Dna.reverseComplement(element) + LEFT.substring(1000) + RIGHT);
    }

    @Test
    void contigEndsShortIndelsAndScaffoldGapsCutNothing() {
        assertPatterns(
                Map.of("1 1 1", 9000),
                LEFT + RIGHT,
                LEFT.substring(0, 2077) + "|" + LEFT.substring(2000) + RIGHT.substring(0, 3000) + RIGHT.substring(3030),
                LEFT + "N".repeat(500) + RIGHT);
    }

    @Test
    void aDivergedStretchWithinALongAlignmentIsAnotherAllele() {
        String allele = random(3, 1000);
        StringBuilder other = new StringBuilder(allele);
        for (int at = 0; at < allele.length(); at += 5) {
            other.replace(at, at + 1, Dna.reverseComplement(allele.substring(at, at + 1)));
        }

        // Whichever allele comes second has margins of 25 bases.
        assertPatterns(Map.of("1 1", 9000, "1 0", 1025, "0 1", 1025), LEFT + allele + RIGHT, LEFT + other + RIGHT);
    }

    @Test
    void aShortGapAtASegmentsEndTakesNoMoreThanOneSegmentWithIt() {
        String island = random(3, 800);

        assertPatterns(
                Map.of("1 1 1", 9000, "1 0 0", 200, "1 0 1", 600),
                LEFT + island + RIGHT,
                LEFT + RIGHT,
                LEFT + "N".repeat(170) + island.substring(170) + RIGHT);
    }

    @Test
    void aTandemRepeatOfAShortUnitIsOneCopy() {
        String genome = LEFT + random(3, 45).repeat(5) + RIGHT;

        assertPatterns(Map.of("1 1", 9225), genome, genome);
    }

    @Test
    void aSatelliteIsOneUnitWithManyCopies() {
        String unit = random(3, 250);
        String satellite = IntStream.range(0, 100)
                .mapToObj(copy -> new SequenceBuilder(copy).mutated(unit, 4).build())
                .collect(Collectors.joining());

        assertPatterns(Map.of("1 1", 9000, "100 0", 250), LEFT + satellite + RIGHT, LEFT + RIGHT);
    }

    @Test
    void aShortRepeatDoesNotCutAPlasmid() {
        String plasmid = random(3, 600) + LEFT.substring(100, 220) + random(4, 600);

        assertPatterns(Map.of("1 1", 4000, "0 1", 1320), LEFT, LEFT + "|" + plasmid);
    }
}
