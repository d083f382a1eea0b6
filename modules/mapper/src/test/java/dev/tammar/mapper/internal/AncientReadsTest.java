package dev.tammar.mapper.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.mapper.internal.Mappings.Row;
import dev.tammar.mapper.internal.settings.MapperOptions;
import dev.tammar.mapper.internal.settings.MapperOptions.Mode;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.SequenceBuilder;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AncientReadsTest {
    private static final String GENOME = new SequenceBuilder(1).random(300_000).build();
    private static final MapperOptions ANCIENT = MapperOptions.DEFAULTS.with(Mode.ANCIENT, true);

    @ParameterizedTest(name = "{0} bases with {1} mismatches")
    @CsvSource({"30, 3", "41, 3", "42, 4", "60, 4"})
    void aShortReadIsPlacedWholeWhereverItsMismatchesLie(int length, int mismatches) {
        List<String> reads = IntStream.range(0, 200)
                .mapToObj(i -> new SequenceBuilder(i)
                        .mutated(GENOME.substring(1000 * i, 1000 * i + length), mismatches)
                        .build())
                .toList();
        try (Mappings mappings = new Mappings(List.of(GENOME))) {
            List<Row> rows = mappings.singles(ANCIENT, reads);
            for (int i = 0; i < rows.size(); i++) {
                Row row = rows.get(i);

                assertTrue(row.isMapped() && Math.abs(row.start() - 1000 * i) <= 5, reads.get(i) + " gave " + row);
                assertFalse(row.cigar().contains("S"), row.cigar());
            }
        }
    }

    @Test
    void damageIsLikelierThanAnyOtherMismatch() {
        String middle = GENOME.substring(0, 38);
        List<String> contigs =
                List.of("G" + middle + "A", "C" + middle + "A", "T" + middle + "C", GENOME.substring(100, 50_000));
        try (Mappings mappings = new Mappings(contigs)) {
            for (String read : List.of("T" + middle + "A", Dna.reverseComplement("T" + middle + "A"))) {
                Row row = mappings.records(ANCIENT, read).getFirst();

                assertEquals(1, row.contig());
                assertTrue(row.mapq() > 0, row.toString());
            }
        }
    }

    @Test
    void randomReadsGetNoConfidentPlace() {
        List<String> reads = IntStream.range(0, 2000)
                .mapToObj(i -> new SequenceBuilder(i + 2).random(30 + i % 30).build())
                .toList();
        try (Mappings mappings = new Mappings(List.of(GENOME))) {
            assertEquals(
                    List.of(),
                    mappings.singles(ANCIENT, reads).stream()
                            .filter(row -> row.mapq() >= 20)
                            .toList());
        }
    }
}
