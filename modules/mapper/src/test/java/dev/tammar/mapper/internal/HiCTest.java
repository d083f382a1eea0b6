package dev.tammar.mapper.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.mapper.internal.Mappings.Row;
import dev.tammar.mapper.internal.pair.InsertSizes;
import dev.tammar.mapper.internal.settings.MapperOptions;
import dev.tammar.mapper.internal.settings.MapperOptions.Mode;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.SequenceBuilder;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** bwa's {@code -5}, {@code -S}, {@code -P} and {@code -q}. */
class HiCTest {
    private static final String GENOME = new SequenceBuilder(1).random(20_000).build();
    private static final InsertSizes INSERTS = InsertSizes.given(400, 30);

    private static MapperOptions with(Mode mode) {
        return MapperOptions.DEFAULTS.with(mode, true);
    }

    @ParameterizedTest(name = "a junction after {0} bases")
    @ValueSource(ints = {32, 50, 74, 76, 118})
    void thePartThatWasSequencedFirstIsPrimary(int junction) {
        String read = Dna.reverseComplement(GENOME.substring(5000 - junction, 5000))
                + GENOME.substring(9000, 9150 - junction);
        try (Mappings mappings = new Mappings(List.of(GENOME))) {
            List<Row> rows = mappings.records(with(Mode.FIVE_PRIME_PRIMARY), read);

            assertEquals(
                    List.of(SamFlags.REVERSE, SamFlags.SUPPLEMENTARY),
                    rows.stream().map(Row::flags).toList());
            assertTrue(rows.getFirst().cigar().endsWith("M") && rows.getFirst().start() < 5000, rows.toString());
            assertTrue(rows.getFirst().proof() >= 0 && rows.getLast().proof() < 0, rows.toString());
        }
    }

    @Test
    void aSupplementaryRecordKeepsItsMapqOnlyIfAsked() {
        String read = GENOME.substring(1000, 1090) + GENOME.substring(9000, 9060);
        try (Mappings mappings = new Mappings(List.of(GENOME, GENOME.substring(900, 1200)))) {
            assertEquals(
                    0, mappings.records(MapperOptions.DEFAULTS, read).getLast().mapq());
            assertTrue(mappings.records(with(Mode.KEEP_SUPPLEMENTARY_MAPQ), read)
                            .getLast()
                            .mapq()
                    >= 30);
            assertTrue(mappings.records(with(Mode.FIVE_PRIME_PRIMARY), read)
                            .getLast()
                            .mapq()
                    >= 30);
        }
    }

    @Test
    void withoutPairingAMateDoesNotPlaceARepeat() {
        List<String> reads = List.of(GENOME.substring(1000, 1100), Dna.reverseComplement(GENOME.substring(1300, 1400)));
        try (Mappings mappings = new Mappings(List.of(GENOME, GENOME.substring(1250, 1450)))) {
            Row paired = mappings.map(MapperOptions.DEFAULTS, INSERTS, Mappings.batch(reads, true))
                    .getLast();
            Row apart = mappings.map(with(Mode.NO_PAIRING), INSERTS, Mappings.batch(reads, true))
                    .getLast();

            assertTrue(paired.mapq() >= 30 && paired.has(SamFlags.PROPER_PAIR), paired.toString());
            assertEquals(0, apart.mapq());
            assertFalse(apart.has(SamFlags.PROPER_PAIR));
        }
    }

    @Test
    void withoutRescueAMateWithNoSeedIsUnmapped() {
        String genome = new SequenceBuilder(2).random(1 << 20).build();
        StringBuilder noisy = new StringBuilder(genome.substring(1300, 1400));
        for (int at = 10; at < 100; at += 11) {
            noisy.replace(at, at + 1, Dna.reverseComplement(noisy.substring(at, at + 1)));
        }
        List<String> reads = List.of(genome.substring(1000, 1100), Dna.reverseComplement(noisy.toString()));
        try (Mappings mappings = new Mappings(List.of(genome))) {
            assertTrue(mappings.map(MapperOptions.DEFAULTS, INSERTS, Mappings.batch(reads, true))
                    .getLast()
                    .isMapped());
            assertFalse(mappings.map(with(Mode.NO_RESCUE), INSERTS, Mappings.batch(reads, true))
                    .getLast()
                    .isMapped());
        }
    }
}
