package dev.tammar.mapper.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.mapper.internal.Mappings.Row;
import dev.tammar.mapper.internal.settings.MapperOptions;
import dev.tammar.mapper.internal.settings.MapperOptions.Listing;
import dev.tammar.mapper.internal.settings.MapperOptions.Mode;
import dev.tammar.mapper.internal.settings.Scores;
import dev.tammar.testkit.AffineOracle;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.SequenceBuilder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code XA} and secondary records. */
class OtherLociTest {
    private static final String UNIT = new SequenceBuilder(1).random(150).build();

    /** A contig for the unit, and one for each copy, with so many mismatches. Odd ones are reversed. */
    private static List<String> family(long seed, int... mismatches) {
        List<String> contigs = new ArrayList<>();
        for (int i = 0; i <= mismatches.length; i++) {
            String copy = new SequenceBuilder(100 * seed + i)
                    .random(200)
                    .mutated(UNIT, i == 0 ? 0 : mismatches[i - 1])
                    .random(200)
                    .build();
            contigs.add(i % 2 == 0 ? copy : Dna.reverseComplement(copy));
        }
        return contigs;
    }

    /** The copies whose best alignment, without what its clips cost, has a share of the full score. */
    private static List<Integer> copiesWithin(List<String> contigs, double share) {
        AffineOracle oracle = Mappings.oracle(Scores.DEFAULTS.scoring(), false);
        return IntStream.range(1, contigs.size())
                .filter(i -> oracle.best(contigs.get(i), i % 2 == 0 ? UNIT : Dna.reverseComplement(UNIT))
                        >= share * UNIT.length())
                .boxed()
                .toList();
    }

    private static List<Integer> contigsOf(List<Row> rows) {
        return rows.stream().map(Row::contig).sorted().toList();
    }

    @Test
    void everyCopyWithFourFifthsOfTheScoreIsListedBestFirst() {
        for (int seed = 1; seed <= 20; seed++) {
            Random random = new Random(seed);
            List<String> contigs =
                    family(seed, random.nextInt(1, 7), 14, random.nextInt(1, 7), random.nextInt(1, 7), 20);
            try (Mappings mappings = new Mappings(contigs)) {
                Row row = mappings.single(UNIT);
                List<Integer> scores = row.otherLoci().stream().map(Row::score).toList();

                assertEquals("0:+200 150M", row.place());
                assertEquals(copiesWithin(contigs, 0.8), contigsOf(row.otherLoci()));
                assertEquals(scores.stream().sorted(Comparator.reverseOrder()).toList(), scores);
                assertEquals(scores.getFirst(), row.rivalScore());
            }
        }
    }

    @Test
    void aCopyWithAGapIsListedWithItsCigar() {
        String deleted = UNIT.substring(0, 70) + "ACGTT" + UNIT.substring(70);
        try (Mappings mappings = new Mappings(List.of(UNIT, deleted))) {
            Row other = mappings.single(UNIT).otherLoci().getFirst();

            assertEquals(List.of(1, 5, 139), List.of(other.contig(), other.edits(), other.score()));
            assertTrue(other.cigar().matches("\\d+M5D\\d+M"), other.cigar());
        }
    }

    @ParameterizedTest(name = "-h {0}")
    @CsvSource({"0, 0", "5, 0", "6, 6", "100, 6"})
    void tooManyCopiesAreNotListed(int most, int listed) {
        try (Mappings mappings = new Mappings(family(1, 1, 1, 2, 2, 3, 3))) {
            MapperOptions options = MapperOptions.DEFAULTS.withListing(new Listing(most, 200, 0.8));

            assertEquals(
                    listed,
                    mappings.records(options, UNIT).getFirst().otherLoci().size());
        }
    }

    @Test
    void secondaryRecordsHaveNoLimitAndNoMapq() {
        List<String> contigs = family(2, 0, 1, 1, 2, 2, 3, 3, 4, 5, 6, 70);
        try (Mappings mappings = new Mappings(contigs)) {
            List<Row> rows = mappings.records(MapperOptions.DEFAULTS.with(Mode.SECONDARY_RECORDS, true), UNIT);

            assertEquals(IntStream.rangeClosed(0, 10).boxed().toList(), contigsOf(rows));
            assertEquals(List.of(), rows.getFirst().otherLoci());
            assertFalse(rows.getFirst().has(SamFlags.SECONDARY));
            assertTrue(rows.stream().skip(1).allMatch(row -> row.has(SamFlags.SECONDARY) && row.mapq() == 0));
        }
    }
}
