package dev.tammar.mapper.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.mapper.internal.Mappings.Row;
import dev.tammar.mapper.internal.pair.InsertSizes;
import dev.tammar.mapper.internal.settings.MapperOptions;
import dev.tammar.mapper.internal.settings.MapperOptions.ContigKinds;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.ReadSimulator;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.SimulatedRead;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AltContigsTest {
    private static final String PRIMARY = new SequenceBuilder(1).random(6000).build();
    private static final String INSERTED = new SequenceBuilder(2).random(1000).build();

    /** The same as the primary assembly from 1000 to 2000, then with one mismatch in each 50 bases, and then its own. */
    private static final String ALT = IntStream.range(0, 20)
                    .mapToObj(i -> PRIMARY.substring(2000 + 50 * i, 2050 + 50 * i))
                    .map(piece -> piece.substring(0, 25)
                            + Dna.reverseComplement(piece.substring(25, 26))
                            + piece.substring(26))
                    .reduce(PRIMARY.substring(1000, 2000), String::concat)
            + INSERTED;

    private static final MapperOptions OPTIONS =
            MapperOptions.DEFAULTS.withContigs(new ContigKinds(BitSet.valueOf(new long[] {0b10}), new BitSet()));

    private static List<Row> records(MapperOptions options, String read) {
        try (Mappings mappings = new Mappings(List.of(PRIMARY, ALT))) {
            return mappings.records(options, read);
        }
    }

    @Test
    void anEqualAltLocusIsListedButIsNoRival() {
        String read = PRIMARY.substring(1200, 1300);
        List<Row> rows = records(OPTIONS, read);

        assertEquals(0, records(MapperOptions.DEFAULTS, read).getFirst().mapq());
        assertEquals(List.of("0:+1200 100M"), rows.stream().map(Row::place).toList());
        assertEquals(60, rows.getFirst().mapq());
        assertEquals(
                List.of("1:+200 100M"),
                rows.getFirst().otherLoci().stream().map(Row::place).toList());
    }

    @Test
    void aBetterAltLocusIsASupplementaryRecord() {
        List<Row> rows = records(OPTIONS, ALT.substring(1200, 1300));

        assertEquals(
                List.of("0:+2200 100M", "1:+1200 100M"),
                rows.stream().map(Row::place).toList());
        assertEquals(
                List.of(60, 90, 100),
                List.of(
                        rows.getFirst().mapq(),
                        rows.getFirst().score(),
                        rows.getFirst().altScore()));
        assertEquals(
                List.of(0, SamFlags.SUPPLEMENTARY),
                rows.stream().map(Row::flags).toList());
    }

    @Test
    void aPairThatOnlyAnAltContigHoldsIsProperThere() {
        List<String> reads = List.of(INSERTED.substring(100, 200), Dna.reverseComplement(INSERTED.substring(400, 500)));
        try (Mappings mappings = new Mappings(List.of(PRIMARY, ALT))) {
            List<Row> rows = mappings.map(OPTIONS, InsertSizes.given(400, 30), Mappings.batch(reads, true));

            assertEquals(
                    List.of("1:+2100 100M", "1:-2400 100M"),
                    rows.stream().map(Row::place).toList());
            assertEquals(List.of(99, 147), rows.stream().map(Row::flags).toList());
        }
    }

    @Test
    void thePrimaryAssemblyGivesThePlaceAndMapqThatItGivesAlone() {
        List<String> reads = new ReadSimulator(List.of(PRIMARY, ALT.substring(0, 2000)), 3)
                .substitutions(0.01).indels(0.002, 4).singles(500).stream()
                        .map(SimulatedRead::bases)
                        .toList();
        try (Mappings with = new Mappings(List.of(PRIMARY, ALT));
                Mappings without = new Mappings(List.of(PRIMARY))) {
            List<Row> expected = without.singles(MapperOptions.DEFAULTS, reads);
            List<Row> rows = with.singles(OPTIONS, reads);

            assertEquals(
                    expected.stream().map(row -> row.place() + " " + row.mapq()).toList(),
                    rows.stream().map(row -> row.place() + " " + row.mapq()).toList());
        }
    }
}
