package dev.tammar.mapper.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.mapper.internal.Mappings.Row;
import dev.tammar.mapper.internal.pair.InsertSizes;
import dev.tammar.mapper.internal.settings.MapperOptions;
import dev.tammar.mapper.internal.settings.MapperOptions.ContigKinds;
import dev.tammar.mapper.internal.settings.Scores;
import dev.tammar.testkit.AffineOracle;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.ReadSimulator;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.SimulatedRead;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;

class CircularContigsTest {
    private static final int LENGTH = 3000;
    private static final String CIRCLE = new SequenceBuilder(1).random(LENGTH).build();
    private static final String TWICE = CIRCLE + CIRCLE;
    private static final String LINE = new SequenceBuilder(2).random(2000).build();
    private static final MapperOptions OPTIONS =
            MapperOptions.DEFAULTS.withContigs(new ContigKinds(new BitSet(), BitSet.valueOf(new long[] {0b10})));

    private static Mappings mappings() {
        return new Mappings(List.of(
                LINE,
                CIRCLE,
                Dna.reverseComplement(new SequenceBuilder(3).random(500).build())));
    }

    @Test
    void aReadAcrossTheOriginHasARecordOnEachSide() {
        try (Mappings mappings = mappings()) {
            for (int before = 1; before < 100; before++) {
                int after = 100 - before;
                String read = TWICE.substring(LENGTH - before, LENGTH + after);
                for (String strand : List.of("+", "-")) {
                    List<Row> rows = mappings.records(OPTIONS, strand.equals("+") ? read : Dna.reverseComplement(read));
                    String end = "1:" + strand + (LENGTH - before) + " " + before + "M" + after + "S";
                    String start = "1:" + strand + "0 " + before + "S" + after + "M";

                    assertEquals(
                            before >= after ? List.of(end, start) : List.of(start, end),
                            rows.stream().map(Row::place).toList());
                    assertEquals(
                            List.of(false, true),
                            rows.stream()
                                    .map(row -> row.has(SamFlags.SUPPLEMENTARY))
                                    .toList());
                    assertEquals(List.of(60, 60), rows.stream().map(Row::mapq).toList());
                }
            }
        }
    }

    @Test
    void thePiecesScoreAsTheReadDoesOnATurnedCircle() {
        String turned = TWICE.substring(LENGTH - 110, LENGTH + 110);
        List<SimulatedRead> reads = new ReadSimulator(List.of(turned), 4)
                .substitutions(0.02)
                .indels(0.005, 5)
                .singles(200);
        try (Mappings mappings = mappings()) {
            for (SimulatedRead read : reads) {
                String forward = read.reverse() ? Dna.reverseComplement(read.bases()) : read.bases();
                List<Row> rows = mappings.records(OPTIONS, read.bases());
                AffineOracle withoutClips =
                        Mappings.oracle(Scores.DEFAULTS.withClip(0, 0).scoring(), false);

                for (Row row : rows) {
                    assertEquals(withoutClips.of(CIRCLE, row.start(), forward, row.cigar()), row.score());
                }
                assertTrue(
                        rows.stream().mapToInt(Row::score).sum()
                                >= AffineOracle.USUAL.best(TWICE.substring(LENGTH - 130, LENGTH + 130), forward),
                        read + " gave " + rows);
            }
        }
    }

    @Test
    void matesOnTwoSidesOfTheOriginAreAProperPair() {
        try (Mappings mappings = mappings()) {
            for (int start = LENGTH - 420; start < LENGTH + 20; start += 7) {
                List<String> reads = List.of(
                        TWICE.substring(start, start + 100),
                        Dna.reverseComplement(TWICE.substring(start + 300, start + 400)));
                List<Row> rows = mappings.map(OPTIONS, InsertSizes.given(400, 30), Mappings.batch(reads, true));

                assertTrue(
                        rows.stream().allMatch(row -> row.has(SamFlags.PROPER_PAIR) && row.mapq() == 60),
                        rows.toString());
            }
        }
    }

    @Test
    void otherContigsStayLinear() {
        try (Mappings mappings = mappings()) {
            List<Row> rows = mappings.records(OPTIONS, LINE.substring(1910) + LINE.substring(0, 10));

            assertEquals(
                    List.of("0:+1910 90M10S"), rows.stream().map(Row::place).toList());
        }
    }
}
