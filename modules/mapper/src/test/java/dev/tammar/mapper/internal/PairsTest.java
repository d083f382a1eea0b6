package dev.tammar.mapper.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.mapper.internal.pair.InsertSizes;
import dev.tammar.mapper.internal.settings.MapperOptions;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.ReadSimulator;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.SimulatedRead;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PairsTest {
    private static final String GENOME = new SequenceBuilder(1).random(60_000).build();
    private static final InsertSizes INSERTS = InsertSizes.given(400, 30);

    private static List<String> pair(String genome, int start, int size) {
        return List.of(
                genome.substring(start, start + 100),
                Dna.reverseComplement(genome.substring(start + size - 100, start + size)));
    }

    @Test
    void simulatedPairsAreProperWithTheirTrueSizes() {
        List<ReadSimulator.Pair> pairs =
                new ReadSimulator(List.of(GENOME), 2).insertSize(400, 20).pairs(300);
        try (Mappings mappings = new Mappings(List.of(GENOME))) {
            List<Mappings.Row> rows = mappings.pairs(INSERTS, basesOf(pairs));
            for (int i = 0; i < pairs.size(); i++) {
                SimulatedRead first = pairs.get(i).first();
                SimulatedRead second = pairs.get(i).second();
                int size = first.reverse() ? second.start() - first.end() : second.end() - first.start();
                assertEquals(first.reverse() ? 83 : 99, rows.get(2 * i).flags());
                assertEquals(first.reverse() ? 163 : 147, rows.get(2 * i + 1).flags());
                assertEquals(size, rows.get(2 * i).templateLength());
                assertEquals(-size, rows.get(2 * i + 1).templateLength());
            }
        }
    }

    @Test
    void matesThatShareOneChanceMatchAreNoPair() {
        String fragment = new SequenceBuilder(2)
                .random(60)
                .append(GENOME.substring(5000, 5021))
                .random(69)
                .build();
        try (Mappings mappings = new Mappings(List.of(GENOME))) {
            List<Mappings.Row> rows =
                    mappings.pairs(InsertSizes.UNKNOWN, List.of(fragment, Dna.reverseComplement(fragment)));

            assertEquals(
                    List.of(false, false),
                    rows.stream().map(Mappings.Row::isMapped).toList());
        }
    }

    private static List<String> basesOf(List<ReadSimulator.Pair> pairs) {
        return pairs.stream()
                .flatMap(pair -> Stream.of(pair.first().bases(), pair.second().bases()))
                .toList();
    }

    @ParameterizedTest(name = "{0} more copies")
    @ValueSource(ints = {1, 20, 5000})
    void aUniqueMatePlacesOneInARepeat(int copies) {
        String genome = GENOME + (GENOME.substring(1300, 1400) + "ACGTA").repeat(copies);
        try (Mappings mappings = new Mappings(List.of(genome))) {
            List<String> reads = pair(genome, 1000, 400);
            assertEquals(0, mappings.single(reads.get(1)).mapq());
            Mappings.Row mate = mappings.pairs(INSERTS, reads).get(1);
            assertEquals(1300, mate.start());
            assertTrue(mate.has(SamFlags.PROPER_PAIR) && mate.mapq() >= 30, mate.toString());
        }
    }

    @Test
    void aMateWithNoWholeSeedIsRescued() {
        List<String> reads = pair(GENOME, 1000, 400);
        char[] noisy = reads.get(1).toCharArray();
        for (int i = 7; i < 80; i += 8) {
            noisy[i] = noisy[i] == 'A' ? 'C' : 'A';
        }
        noisy[90] = noisy[90] == 'A' ? 'C' : 'A';
        try (Mappings mappings = new Mappings(
                List.of(GENOME, new SequenceBuilder(3).random(2_000_000).build()))) {
            assertFalse(mappings.single(new String(noisy)).isMapped());
            Mappings.Row mate = mappings.pairs(INSERTS, List.of(reads.get(0), new String(noisy)))
                    .get(1);
            assertEquals(
                    List.of(147, 1300, "100M", 11), List.of(mate.flags(), mate.start(), mate.cigar(), mate.edits()));
        }
    }

    @Test
    void pairsInADuplicationGetMapqZeroAndSpreadOverItsCopies() {
        String copy = GENOME.substring(0, 2000);
        List<String> reads = IntStream.range(0, 200)
                .boxed()
                .flatMap(i -> pair(copy, 5 * i, 400).stream())
                .toList();
        try (Mappings mappings = new Mappings(List.of(copy, copy))) {
            List<Mappings.Row> rows = mappings.pairs(INSERTS, reads);
            assertTrue(rows.stream().allMatch(row -> row.mapq() == 0 && row.has(SamFlags.PROPER_PAIR)));
            assertEquals(
                    200, (double) rows.stream().filter(row -> row.contig() == 0).count(), 50);
        }
    }

    /** The copy's one difference takes every place in a mate, and so falls in each of its seeds. */
    @Test
    void aCopyWithOneDifferenceLowersMapq() {
        String original = GENOME.substring(0, 1000);
        for (int at = 100; at < 200; at += 3) {
            try (Mappings mappings = new Mappings(List.of(GENOME, withMismatchAt(original, at)))) {
                for (Mappings.Row row : mappings.pairs(INSERTS, pair(GENOME, 100, 400))) {
                    assertEquals(0, row.contig());
                    assertTrue(row.mapq() >= 20 && row.mapq() < 40, at + " gave " + row);
                }
            }
        }
    }

    @Test
    void aTandemCopyLowersTheMapqOfOneMateOnly() {
        for (int at = 0; at < 100; at += 3) {
            String genome = withTandemCopy(at);
            try (Mappings mappings = new Mappings(List.of(genome))) {
                List<Mappings.Row> rows = mappings.pairs(InsertSizes.given(450, 50), pair(genome, 1000, 400));
                assertEquals(60, rows.get(0).mapq());
                assertTrue(rows.get(1).start() == 1300 && rows.get(1).mapq() < 40, at + " gave " + rows);
            }
        }
    }

    /** One seed holds the misread base and another the difference, so neither shows the copy. */
    @Test
    void aTandemCopyLowersTheMapqOfAMisreadMateToo() {
        String unit = GENOME.substring(1300, 1400);
        for (int at = 5; at < 100; at += 10) {
            String genome = withTandemCopy(at);
            try (Mappings mappings = new Mappings(List.of(genome))) {
                for (int misread = 7; misread < 95; misread += 10) {
                    List<String> reads =
                            List.of(GENOME.substring(1000, 1100), Dna.reverseComplement(withMismatchAt(unit, misread)));
                    Mappings.Row row =
                            mappings.pairs(InsertSizes.given(450, 50), reads).get(1);
                    assertTrue(row.start() == 1300 && row.mapq() < 40, at + " and " + misread + " gave " + row);
                }
            }
        }
    }

    /** Only the seed with the difference is rare, so no other copy is seen until it is sought. */
    @Test
    void aLongTandemArrayLowersMapqToo() {
        String array = GENOME.substring(1200, 1240).repeat(30);
        for (int at = 100; at < 200; at += 3) {
            String genome = GENOME.substring(0, 1200) + withMismatchAt(array, at) + GENOME.substring(1240);
            try (Mappings mappings = new Mappings(List.of(genome))) {
                Mappings.Row row =
                        mappings.pairs(INSERTS, pair(genome, 1000, 400)).get(1);
                assertTrue(row.start() == 1300 && row.rivalScore() == 95 && row.mapq() < 50, at + " gave " + row);
            }
        }
    }

    /** The genome with bases 1300 to 1400 twice in a row, and one difference in the second copy. */
    private static String withTandemCopy(int at) {
        return GENOME.substring(0, 1400) + withMismatchAt(GENOME.substring(1300, 1400), at) + GENOME.substring(1400);
    }

    private static String withMismatchAt(String bases, int at) {
        return bases.substring(0, at) + (bases.charAt(at) == 'A' ? 'C' : 'A') + bases.substring(at + 1);
    }

    @Test
    void aMateBelowTheLeastScoreKeepsItsGap() {
        String gapped = GENOME.substring(1000, 1060) + GENOME.substring(1080, 1140);
        ReadBatch reads = Mappings.batch(List.of(gapped, pair(GENOME, 1000, 400).get(1)), true);
        try (Mappings mappings = new Mappings(List.of(GENOME))) {
            Mappings.Row row = mappings.map(MapperOptions.DEFAULTS.withMinScore(115), INSERTS, reads)
                    .getFirst();
            assertTrue(row.has(SamFlags.PROPER_PAIR) && row.cigar().contains("20D"), row.toString());
        }
    }

    @Test
    void matesAreProvedTheBest() {
        try (Mappings mappings = new Mappings(List.of(GENOME))) {
            for (int mismatches = 0; mismatches <= 5; mismatches++) {
                SequenceBuilder first =
                        new SequenceBuilder(mismatches).mutated(GENOME.substring(900, 1000), mismatches);
                List<Mappings.Row> rows = mappings.pairs(
                        INSERTS, List.of(first.build(), pair(GENOME, 900, 400).get(1)));
                assertTrue(
                        rows.stream().allMatch(row -> row.proof() >= row.edits() && row.mapq() == 60), rows.toString());
            }
        }
    }

    @Test
    void matesFarApartAreMappedButNotProper() {
        try (Mappings mappings = new Mappings(List.of(GENOME))) {
            List<Mappings.Row> rows = mappings.pairs(INSERTS, pair(GENOME, 1000, 9000));
            assertEquals(
                    List.of(97, 145), rows.stream().map(Mappings.Row::flags).toList());
            assertEquals(
                    List.of(9000, -9000),
                    rows.stream().map(Mappings.Row::templateLength).toList());
        }
    }

    @Test
    void anUnmappedMateSitsBesideTheMappedOne() {
        String foreign = new SequenceBuilder(9).random(100).build();
        try (Mappings mappings = new Mappings(List.of(GENOME))) {
            List<Mappings.Row> rows = mappings.pairs(INSERTS, List.of(GENOME.substring(500, 600), foreign));
            assertEquals(
                    List.of(73, 133), rows.stream().map(Mappings.Row::flags).toList());
            assertEquals(
                    List.of(500, 500), rows.stream().map(Mappings.Row::start).toList());
        }
    }

    @ParameterizedTest(name = "outward: {0}")
    @ValueSource(booleans = {false, true})
    void sizesAndOrientationAreLearned(boolean outward) {
        List<String> reads = basesOf(
                new ReadSimulator(List.of(GENOME), 4).insertSize(2000, 100).pairs(1000));
        ReadBatch batch = Mappings.batch(
                outward ? reads.stream().map(Dna::reverseComplement).toList() : reads, true);
        try (Mappings mappings = new Mappings(List.of(GENOME))) {
            List<InsertSizes.Model> models = InsertSampler.learn(mappings.index, MapperOptions.DEFAULTS, List.of(batch))
                    .models();
            assertEquals(1, models.size());
            assertEquals(
                    outward ? InsertSizes.Orientation.RF : InsertSizes.Orientation.FR,
                    models.getFirst().orientation());
            assertEquals(outward ? 1802 : 2000, models.getFirst().mean(), 12);
            assertEquals(100, models.getFirst().deviation(), 10);
        }
    }
}
