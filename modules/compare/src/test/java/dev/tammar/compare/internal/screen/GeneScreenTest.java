package dev.tammar.compare.internal.screen;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.index.Fixtures;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GeneScreenTest {
    private static final String GENE = random(1, 900);

    private static String random(long seed, int length) {
        return new SequenceBuilder(seed).random(length).build();
    }

    private static String mutated(String gene, int substitutions) {
        return new SequenceBuilder(substitutions).mutated(gene, substitutions).build();
    }

    private static String within(String... genes) {
        return random(100, 500) + String.join(random(101, 300), genes) + random(102, 500);
    }

    private static List<GeneHit> find(List<String> genes, String... contigs) {
        try (PackedText panel = Fixtures.text(List.of(genes));
                PackedText genome = Fixtures.text(List.of(List.of(contigs)));
                GeneScreen screen = new GeneScreen(panel, 0.8, 0.8)) {
            return screen.find(ContigRange.whole(genome));
        }
    }

    private static List<Integer> named(List<String> genes, String... contigs) {
        return find(genes, contigs).stream().map(GeneHit::gene).toList();
    }

    @Test
    void namesTheExactAlleleEvenIfOnlyItsLastBaseTellsIt() {
        String other = GENE.substring(0, 899) + Dna.reverseComplement(GENE.substring(899));
        List<String> alleles = List.of(mutated(GENE, 1), other, GENE, mutated(GENE, 30));

        assertEquals(
                List.of(2, 1, 3, 0),
                named(alleles, within(GENE, Dna.reverseComplement(other), alleles.get(3), alleles.get(0))));
    }

    @Test
    void anExactAlleleBeatsALongerOneButNotAFusionThatHoldsIt() {
        String longer = random(2, 60) + GENE;
        String fusion = random(3, 700) + GENE;

        assertEquals(List.of(1), named(List.of(mutated(longer, 2), GENE), within(longer)));
        assertEquals(List.of(1), named(List.of(GENE, longer), within(longer)));
        assertEquals(List.of(1), named(List.of(GENE, mutated(fusion, 2)), within(fusion)));
    }

    @Test
    void anIupacCodeMatchesItsBases() {
        String coded = GENE.substring(0, 400) + "R" + GENE.substring(401);
        for (String base : List.of("A", "C", "G", "T")) {
            GeneHit hit = find(List.of(coded), Dna.reverseComplement(within(coded.replace("R", base))))
                    .getFirst();

            assertEquals("AG".contains(base) ? 900 : 899, hit.matches());
        }
    }

    @Test
    void findsAGeneWithACodeInEverySeed() {
        StringBuilder coded = new StringBuilder(GENE);
        for (int at = 2; at < GENE.length(); at += 6) {
            coded.setCharAt(at, "AG".indexOf(GENE.charAt(at)) >= 0 ? 'R' : 'Y');
        }

        assertEquals(
                900, find(List.of(coded.toString()), within(GENE)).getFirst().matches());
    }

    @Test
    void tandemCopiesAndGenesThatOverlapALittleAreAllReported() {
        String next = GENE.substring(850) + random(2, 400);

        assertEquals(List.of(0, 0, 1), named(List.of(GENE, next), within(GENE + GENE + next.substring(50))));
    }

    @Test
    void aLongIndelCountsAgainstTheIdentity() {
        String unit = random(2, 60);
        String repetitive = GENE.substring(0, 400) + unit.repeat(6) + GENE.substring(400);
        Map<String, Long> columns = Map.of(
                GENE.substring(0, 400) + GENE.substring(520), 900L,
                GENE.substring(0, 400) + random(3, 150) + GENE.substring(400), 1050L);
        columns.forEach((copy, expected) -> {
            for (String genome : List.of(within(copy), Dna.reverseComplement(within(copy)))) {
                GeneHit hit = find(List.of(GENE), genome).getFirst();
                assertEquals(
                        List.of(900L, expected),
                        List.of(hit.coveredBases(), hit.alignment().columns()));
            }
        });
        assertEquals(
                List.of(0), named(List.of(repetitive), within(repetitive.replace(unit.repeat(6), unit.repeat(10)))));
        assertEquals(
                List.of(), named(List.of(GENE), within(GENE.substring(0, 400) + random(3, 800) + GENE.substring(400))));
    }

    @Test
    void identityAndCoverageAreLimits() {
        assertEquals(List.of(0), named(List.of(GENE), within(mutated(GENE, 170))));
        assertEquals(List.of(), named(List.of(GENE), within(mutated(GENE, 200))));
        assertEquals(List.of(0), named(List.of(GENE), within(GENE.substring(0, 730))));
        assertEquals(List.of(), named(List.of(GENE), within(GENE.substring(0, 690))));
    }

    @ParameterizedTest
    @CsvSource({"30, 0", "40, 1", "60, 3", "100, 12", "200, 32", "300, 50", "1000, 170"})
    void findsNearlyAllGenesOfALengthAndDivergence(int length, int substitutions) {
        List<String> genes = IntStream.range(0, 100)
                .mapToObj(gene -> random(1000 + gene, length))
                .toList();
        String[] copies = IntStream.range(0, 100)
                .mapToObj(gene -> new SequenceBuilder(gene)
                        .mutated(genes.get(gene), substitutions)
                        .build())
                .toArray(String[]::new);
        List<Integer> found = named(genes, within(copies));

        assertTrue(found.size() >= 99, found.size() + " of 100");
        assertEquals(found.stream().distinct().sorted().toList(), found);
    }

    @Test
    void thePiecesOfACutGeneGetOneNameAndMakeOneCopy() {
        List<String> alleles = List.of(GENE.substring(0, 500) + mutated(GENE.substring(500), 3), GENE);
        String left = random(2, 400) + GENE.substring(0, 360);
        String right = GENE.substring(300) + random(3, 400);
        for (List<GeneHit> hits : List.of(
                find(alleles, left, Dna.reverseComplement(right)), find(alleles, left + "N".repeat(100) + right))) {
            assertEquals(List.of(1, 1), hits.stream().map(GeneHit::gene).toList());
            assertEquals(
                    List.of(360L, 600L),
                    hits.stream().map(GeneHit::coveredBases).toList());
            assertEquals(1, GeneHit.copies(hits));
            assertEquals(0, GeneHit.copies(hits.subList(0, 1)));
        }
    }

    @Test
    void aContigsEndExcusesOnlyWhatLiesPastIt() {
        assertEquals(List.of(), named(List.of(GENE), random(2, 500) + GENE.substring(400, 600)));
        assertEquals(List.of(), named(List.of(GENE), random(2, 500) + GENE.substring(0, 40)));
    }
}
