package dev.tammar.mapper.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.mapper.internal.pair.InsertSizes;
import dev.tammar.mapper.internal.records.MappingStats;
import dev.tammar.mapper.internal.settings.MapperOptions;
import dev.tammar.mapper.internal.settings.Parameters;
import dev.tammar.mapper.internal.settings.Work;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.SequenceBuilder;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The promises about cost, shown by the work that is counted and not by time. */
class WorkTest {
    private static final String UNIQUE = new SequenceBuilder(1).random(200_000).build();
    private static final String ELEMENT = new SequenceBuilder(2).random(300).build();
    private static final int PAIRS = 50;

    private static Work workOf(Mappings mappings, List<String> reads, boolean paired) {
        BatchMapper mapper = new BatchMapper(mappings.index, MapperOptions.DEFAULTS, InsertSizes.given(300, 50));
        mapper.map(Mappings.batch(reads, paired), new AlignmentBatch());
        MappingStats stats = new MappingStats();
        mapper.count(stats);
        return stats.work;
    }

    private static String family(int copies, int differences) {
        SequenceBuilder genome = new SequenceBuilder(3);
        for (int copy = 0; copy < copies; copy++) {
            genome.mutated(ELEMENT, differences).random(20);
        }
        return genome.build();
    }

    @Test
    void aShortReadIsVerifiedByComparingWordsAlone() {
        try (Mappings mappings = new Mappings(List.of(UNIQUE))) {
            String read = UNIQUE.substring(0, 70) + "N" + UNIQUE.substring(71, 150);
            Work work = workOf(mappings, List.of(read), false);
            assertEquals(
                    List.of(1L, 0L, 0L, 0L),
                    List.of(work.lociVerified, work.kangarooJumps, work.rangeMinima, work.gappedAlignments));
        }
    }

    @Test
    void aLongReadJumpsThroughTheCopiesOfARepeatByRangeMinima() {
        SequenceBuilder genome = new SequenceBuilder(4);
        for (int copy = 0; copy < 30; copy++) {
            genome.mutated(UNIQUE.substring(0, 3000), 1).random(50);
        }
        try (Mappings mappings = new Mappings(List.of(genome.build()))) {
            Work work = workOf(mappings, List.of(UNIQUE.substring(200, 2700)), false);
            assertTrue(work.rangeMinima >= 29, work.rangeMinima + " range minima");
            assertTrue(
                    work.kangarooJumps >= work.rangeMinima && work.kangarooJumps <= 2 * work.lociVerified,
                    work.kangarooJumps + " jumps");
        }
    }

    /** Every copy of the family pays for the tail, so that is no reason to look at more of them. */
    @ParameterizedTest(name = "{0}")
    @ValueSource(strings = {"adapter", "G", "A", "N"})
    void aTailCostsNoMoreLociThanTheReadWithoutIt(String kind) {
        String genome = family(400, 15);
        String tail = kind.length() == 1
                ? kind.repeat(60)
                : new SequenceBuilder(5).random(60).build();
        List<String> trimmed = IntStream.range(0, PAIRS)
                .mapToObj(pair -> genome.substring(700 * pair, 700 * pair + 90))
                .flatMap(fragment -> Stream.of(fragment, Dna.reverseComplement(fragment)))
                .toList();
        try (Mappings mappings = new Mappings(List.of(genome, UNIQUE))) {
            Work clean = workOf(mappings, trimmed, true);
            Work raw =
                    workOf(mappings, trimmed.stream().map(read -> read + tail).toList(), true);
            assertTrue(raw.lociVerified <= 1.2 * clean.lociVerified, raw.lociVerified + " for " + clean.lociVerified);
        }
    }

    @Test
    void aReadInAHugeFamilySpendsItsBudgetAndSaysSo() {
        try (Mappings mappings = new Mappings(List.of(family(3000, 0)))) {
            String read = ELEMENT.substring(50, 200);
            Work work = workOf(mappings, List.of(read), false);
            assertEquals(1, work.readsOverBudget);
            assertTrue(work.lociVerified
                    <= Parameters.of(MapperOptions.DEFAULTS, mappings.index).hitBudget(150));
            Mappings.Row row = mappings.single(read);
            assertEquals(List.of("150M", 0, -1), List.of(row.cigar(), row.mapq(), row.proof()));
        }
    }
}
