package dev.tammar.mapper.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.core.internal.genes.Intron;
import dev.tammar.core.internal.genes.KnownIntrons;
import dev.tammar.core.internal.genes.Strand;
import dev.tammar.mapper.internal.Mappings.Row;
import dev.tammar.mapper.internal.pair.InsertSizes;
import dev.tammar.mapper.internal.settings.Introns;
import dev.tammar.mapper.internal.settings.MapperOptions;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.GeneSimulator;
import dev.tammar.testkit.GeneSimulator.RnaPair;
import dev.tammar.testkit.GeneSimulator.RnaRead;
import dev.tammar.testkit.SequenceBuilder;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SplicedMappingTest {
    private static final MapperOptions RNA = MapperOptions.DEFAULTS.withPreset(MapperOptions.Mode.RNA);

    // A gene of three exons of 200 bases, which start at 1000, 2200 and 3400.
    private static final String FIRST = random(1, 196) + "TCCC";
    private static final String SECOND = "ATTC" + random(2, 192) + "TCCC";
    private static final String THIRD = "ATTC" + random(3, 196);
    private static final String GENE =
            random(4, 1000) + FIRST + intron(5) + SECOND + intron(6) + THIRD + random(7, 1000);
    private static final MapperOptions KNOWN = knowing(1200, 2200, 2400, 3400);

    private static String random(long seed, int length) {
        return new SequenceBuilder(seed).random(length).build();
    }

    private static String intron(long seed) {
        return "GTAAGGGG" + random(seed, 984) + "GGGGGGAG";
    }

    private static MapperOptions knowing(int... bounds) {
        Stream<Intron> introns = IntStream.range(0, bounds.length / 2)
                .mapToObj(i -> new Intron(bounds[2 * i], bounds[2 * i + 1], Strand.UNKNOWN));
        return RNA.withIntrons(new Introns(Introns.USUAL_LONGEST, KnownIntrons.of(introns)));
    }

    /** The records of a read, which must be the same for its reverse complement. */
    private static List<String> places(String genome, MapperOptions options, String read) {
        try (Mappings mappings = new Mappings(List.of(genome))) {
            List<String> forward = mappings.records(options, read).stream()
                    .map(Row::place)
                    .sorted()
                    .toList();
            assertEquals(
                    forward,
                    mappings.records(options, Dna.reverseComplement(read)).stream()
                            .map(row -> row.place().replace('-', '+'))
                            .sorted()
                            .toList());
            return forward;
        }
    }

    private static List<Row> pair(String genome, MapperOptions options, String left, String right) {
        try (Mappings mappings = new Mappings(List.of(genome))) {
            return mappings.map(
                    options, InsertSizes.OF_RNA, Mappings.batch(List.of(left, Dna.reverseComplement(right)), true));
        }
    }

    @ParameterizedTest
    @CsvSource({"25, 50, true", "25, 100, false", "500, 100, true", "500, 150, false", "8000, 75, false"})
    void alignsSimulatedPairsAcrossTheirIntronsAndNoOthers(int intronLength, int length, boolean isAnnotated) {
        String genome = random(length, 30_000 + 40 * intronLength);
        GeneSimulator simulator = new GeneSimulator(genome, intronLength, 1);
        int[] bounds = simulator.isoforms().stream()
                .flatMap(isoform -> isoform.bounds().subList(1, isoform.bounds().size() - 1).stream())
                .mapToInt(bound -> bound)
                .toArray();
        List<RnaRead> reads = simulator.pairs(1000, length, 0.003).stream()
                .flatMap((RnaPair pair) -> Stream.of(pair.first(), pair.second()))
                .toList();
        try (Mappings mappings = new Mappings(List.of(genome))) {
            List<Row> rows = mappings.map(
                    isAnnotated ? knowing(bounds) : RNA,
                    InsertSizes.OF_RNA,
                    Mappings.batch(reads.stream().map(RnaRead::bases).toList(), true));

            assertEquals(reads.size(), rows.size());
            int anchored = 0;
            int missed = 0;
            int invented = 0;
            for (int i = 0; i < reads.size(); i++) {
                Set<List<Integer>> truth =
                        introns(reads.get(i).start(), reads.get(i).cigar());
                Set<List<Integer>> found =
                        introns(rows.get(i).start(), rows.get(i).cigar());
                assertTrue(rows.get(i).has(SamFlags.PROPER_PAIR), reads.get(i).toString());
                invented += truth.containsAll(found) ? 0 : 1;
                if (!truth.isEmpty() && reads.get(i).shortestEnd() >= (isAnnotated ? 6 : 14)) {
                    anchored++;
                    missed += found.equals(truth) ? 0 : 1;
                }
            }
            // The simulated introns have only a motif, so some can be written in two ways that fit equally.
            assertTrue(anchored > 150 && missed <= anchored / 50, missed + " of " + anchored + " missed");
            assertTrue(invented <= reads.size() / 200, invented + " invented");
        }
    }

    private static Set<List<Integer>> introns(int start, String cigar) {
        Set<List<Integer>> introns = new HashSet<>();
        int position = start;
        for (String element : cigar.split("(?<=\\D)", 0)) {
            int length = Integer.parseInt(element.substring(0, element.length() - 1));
            if (element.endsWith("N")) {
                introns.add(List.of(position, length));
            }
            position += element.matches(".*[MDN]") ? length : 0;
        }
        return introns;
    }

    @Test
    void oneBasePastAKnownIntronIsEnoughButANewOneNeedsMore() {
        assertEquals(List.of("0:+1101 99M1000N1M"), places(GENE, KNOWN, FIRST.substring(101) + "A"));
        assertEquals(List.of("0:+1199 1M1000N99M"), places(GENE, KNOWN, "C" + SECOND.substring(0, 99)));
        assertEquals(List.of("0:+1104 96M4S"), places(GENE, RNA, FIRST.substring(104) + "ACTC"));
        assertEquals(List.of("0:+1108 92M1000N8M"), places(GENE, RNA, FIRST.substring(108) + SECOND.substring(0, 8)));
    }

    @Test
    void anEndThatFitsTwoKnownIntronsIsClipped() {
        MapperOptions skipping = knowing(1200, 2200, 1200, 3400, 2400, 3400);
        assertEquals(List.of("0:+1104 96M4S"), places(GENE, skipping, FIRST.substring(104) + "ATTC"));
        assertEquals(List.of("0:+3400 4S96M"), places(GENE, skipping, "TCCC" + THIRD.substring(0, 96)));
    }

    @Test
    void aNewIntronBetweenKnownSitesNeedsFewerBases() {
        String read = FIRST.substring(107) + THIRD.substring(0, 7);
        String genome = random(4, 1000) + FIRST + "GT" + random(5, 8996) + "AG" + THIRD;
        assertEquals(List.of("0:+1107 93M9000N7M"), places(genome, knowing(1200, 1700, 2400, 10_200), read));
        assertFalse(places(genome, RNA, read).getFirst().contains("N"));
    }

    @Test
    void crossesAKnownMicroexon() {
        String genome = random(4, 1000) + FIRST + intron(5) + "CAT" + intron(6) + THIRD;
        assertEquals(
                List.of("0:+1150 50M1000N3M1000N47M"),
                places(genome, knowing(1200, 2200, 2203, 3203), FIRST.substring(150) + "CAT" + THIRD.substring(0, 47)));
    }

    @Test
    void keepsAnIndelBesideAnIntron() {
        String read = FIRST.substring(150, 190) + FIRST.substring(192) + SECOND.substring(0, 52);
        String place = places(GENE, KNOWN, read).getFirst();
        assertTrue(place.matches("0:\\+1150 \\d+M2D\\d+M1000N52M"), place);
    }

    @Test
    void aNewAcceptorThreeBasesFromAKnownOneIsNoDeletion() {
        String genome = random(4, 1000) + FIRST + intron(5) + "CAG" + SECOND;
        assertEquals(
                List.of("0:+1150 50M1003N50M"),
                places(genome, knowing(1200, 2200), FIRST.substring(150) + SECOND.substring(0, 50)));
    }

    @Test
    void keepsToTheLongestIntronUnlessItIsKnown() {
        String read = FIRST.substring(140) + SECOND.substring(0, 40);
        assertEquals(
                List.of("0:+1140 60M40S"), places(GENE, RNA.withIntrons(new Introns(999, KnownIntrons.NONE)), read));
        assertEquals(
                List.of("0:+1140 60M1000N40M"),
                places(GENE, RNA.withIntrons(new Introns(999, KNOWN.introns().known())), read));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aGeneWinsOverItsPseudogeneOnlyOnEvidence(boolean isAnnotated) {
        MapperOptions options = isAnnotated ? KNOWN : RNA;
        String read = FIRST.substring(150) + SECOND.substring(0, 50);
        String changed = new SequenceBuilder(1).mutated(read, 1).build();
        assertEquals(List.of("0:+1150 50M1000N50M", "0:+4600 100M"), places(GENE + read, options, read));
        assertEquals(List.of("0:+1150 50M1000N50M"), places(GENE + changed, options, read));
        assertEquals(List.of("0:+4600 100M"), places(GENE + changed, options, changed));
    }

    @Test
    void doesNotJumpFromOneCopyOfARepeatToAnother() {
        String left = random(8, 60);
        String right = random(9, 60);
        String worseLeft = new SequenceBuilder(1)
                .mutated(left.substring(0, 40), 5)
                .append(left.substring(40))
                .build();
        String worseRight = new SequenceBuilder(2)
                .append(right.substring(0, 20))
                .mutated(right.substring(20), 5)
                .build();
        String genome = random(4, 500) + left + "AGGT" + worseRight + random(5, 500) + worseLeft + "AGGT" + right
                + random(6, 99);

        assertTrue(places(genome, RNA, left + "AGGT" + right).stream().noneMatch(place -> place.contains("N")));
    }

    @Test
    void aPolyATailIsNotSplicedToARunOfA() {
        String genome = random(4, 1000) + FIRST + intron(5) + "A".repeat(40) + random(6, 500);
        assertEquals(List.of("0:+1111 89M11S"), places(genome, RNA, FIRST.substring(111) + "A".repeat(11)));
    }

    @Test
    void aGapWithAnOddMotifIsClippedAndNotMovedToAFalseIntronNearby() {
        String odd = "AAAAGT" + random(5, 990) + "CCCC";
        String genome = random(4, 1000) + FIRST + odd + "TCAG" + SECOND;
        assertEquals(
                List.of("0:+1140 60M40S"),
                places(genome, RNA, FIRST.substring(140) + "TCAG" + SECOND.substring(0, 36)));
    }

    @Test
    void twoCopiesOfAnExonAreTwoLoci() {
        String genome = random(4, 1000) + FIRST + intron(5) + SECOND + intron(6) + SECOND + random(7, 100);
        String read = FIRST.substring(140) + SECOND.substring(0, 40);
        assertEquals(
                List.of("0:+1140 60M1000N40M", "0:+1140 60M2200N40M"),
                places(genome, knowing(1200, 2200, 1200, 3400), read));
        assertEquals(List.of("0:+1140 60M2200N40M"), places(genome, knowing(1200, 3400), read));
    }

    @Test
    void aTailWithLowQualitiesIsSplicedIfItMatches() {
        ReadBatch batch = new ReadBatch();
        batch.names().bytes().add('r');
        batch.bases().bytes().add((FIRST.substring(160) + SECOND.substring(0, 35)).getBytes(StandardCharsets.US_ASCII));
        batch.qualities().bytes().add(("I".repeat(35) + "#".repeat(40)).getBytes(StandardCharsets.US_ASCII));
        batch.endRead();
        try (Mappings mappings = new Mappings(List.of(GENE))) {
            assertEquals(
                    "0:+1160 40M1000N35M",
                    mappings.map(RNA, InsertSizes.OF_RNA, batch).getFirst().place());
        }
    }

    @Test
    void aMateInsideACertainIntronMakesNoProperPair() {
        List<Row> rows = pair(GENE, KNOWN, FIRST.substring(150) + SECOND.substring(0, 50), GENE.substring(1500, 1600));
        assertFalse(rows.getFirst().has(SamFlags.PROPER_PAIR));
    }

    @Test
    void aMateLendsItsIntron() {
        List<Row> rows = pair(GENE, RNA, FIRST.substring(103) + "ATT", FIRST.substring(150) + SECOND.substring(0, 50));
        assertEquals(
                List.of("0:+1103 97M1000N3M", "0:-1150 50M1000N50M"),
                rows.stream().map(Row::place).toList());
    }

    @Test
    void aMateInTheIntronRefutesAShortLastExon() {
        List<Row> rows = pair(GENE, KNOWN, FIRST.substring(103) + "ATT", GENE.substring(1180, 1280));
        assertEquals("0:+1103 97M3S", rows.getFirst().place());
    }

    @Test
    void matesAreProperAcrossIntronsThatNeitherCrosses() {
        for (MapperOptions options :
                List.of(RNA, RNA.withIntrons(new Introns(0, KNOWN.introns().known())))) {
            Row first = pair(GENE, options, FIRST.substring(100), THIRD.substring(0, 100))
                    .getFirst();
            assertTrue(first.has(SamFlags.PROPER_PAIR));
            assertEquals(2400, first.templateLength());
        }
        MapperOptions near = RNA.withIntrons(new Introns(500, KnownIntrons.NONE));
        assertFalse(pair(GENE, near, FIRST.substring(100), THIRD.substring(0, 100))
                .getFirst()
                .has(SamFlags.PROPER_PAIR));
    }

    @Test
    void writesAtMostTwentyEqualLoci() {
        String copies = IntStream.range(0, 25)
                .mapToObj(copy -> FIRST + random(10 + copy, 300))
                .collect(Collectors.joining());
        try (Mappings mappings = new Mappings(List.of(copies))) {
            List<Row> rows = mappings.records(RNA, FIRST.substring(0, 100));
            assertEquals(20, rows.stream().map(Row::start).distinct().count());
            assertEquals(
                    19, rows.stream().filter(row -> row.has(SamFlags.SECONDARY)).count());
            assertEquals(0, rows.getFirst().mapq());
        }
    }
}
