package dev.tammar.mapper.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.mapper.internal.pair.InsertSizes;
import dev.tammar.mapper.internal.settings.MapperOptions;
import dev.tammar.testkit.AffineOracle;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.ReadSimulator;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.SimulatedRead;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GapsAndClipsTest {
    private static final String GENOME = new SequenceBuilder(1).random(20_000).build();

    @ParameterizedTest(name = "length {0}, substitutions {1}, indels {2} of up to {3}")
    @CsvSource({
        "150, 0.01, 0.003, 3",
        "150, 0.03, 0.01, 8",
        "100, 0.02, 0.005, 20",
        "250, 0.01, 0.003, 50",
        "1000, 0.02, 0.004, 12"
    })
    void scoresAreThoseOfTheFullTable(int length, double substitutions, double indels, int longest) {
        List<SimulatedRead> reads = new ReadSimulator(List.of(GENOME), length)
                .length(length)
                .substitutions(substitutions)
                .indels(indels, longest)
                .singles(40_000 / length);
        try (Mappings mappings = new Mappings(List.of(GENOME))) {
            List<Mappings.Row> rows = mappings.singles(
                    MapperOptions.DEFAULTS,
                    reads.stream().map(SimulatedRead::bases).toList());
            for (int i = 0; i < reads.size(); i++) {
                SimulatedRead read = reads.get(i);
                Mappings.Row row = rows.get(i);
                String forward = read.reverse() ? Dna.reverseComplement(read.bases()) : read.bases();
                String around =
                        GENOME.substring(Math.max(read.start() - 60, 0), Math.min(read.end() + 60, GENOME.length()));
                assertEquals(AffineOracle.USUAL.best(around, forward), row.scoreWithClips(), read + " gave " + row);
                assertEquals(row.scoreWithClips(), AffineOracle.USUAL.of(GENOME, row.start(), forward, row.cigar()));
            }
        }
    }

    @Test
    void indelsOfUpToFiftyBasesAreFoundWhereTheyOutscoreAClip() {
        try (Mappings mappings = new Mappings(List.of(GENOME))) {
            for (int gap = 1; gap <= 50; gap++) {
                String left = GENOME.substring(100 * gap, 100 * gap + 75);
                int join = 100 * gap + 75;
                String inserted = new SequenceBuilder(gap + 1).random(gap).build();
                String deletion = mappings.single(left + GENOME.substring(join + gap, join + gap + 75))
                        .cigar();
                String insertion = mappings.single(left + inserted + GENOME.substring(join, join + 75))
                        .cigar();
                assertTrue(deletion.matches("\\d+M" + gap + "D\\d+M"), deletion);
                assertTrue(insertion.matches("\\d+M" + gap + "I\\d+M"), insertion);
            }
        }
    }

    @ParameterizedTest(name = "{0}, {1} copies for 8")
    @CsvSource({"A, 7, 60M1D67M", "A, 10, 60M2I68M", "CAG, 6, 60M6D78M", "CAG, 9, 60M3I84M"})
    void indelsInATandemRepeatAreLeftAlignedOnBothStrands(String unit, int copies, String cigar) {
        String before = GENOME.substring(0, 999) + "T";
        String after = "T" + GENOME.substring(1000, 2000);
        String read = before.substring(940) + unit.repeat(copies) + after.substring(0, 60);
        try (Mappings mappings = new Mappings(List.of(before + unit.repeat(8) + after))) {
            assertEquals(cigar, mappings.single(read).cigar());
            assertEquals(cigar, mappings.single(Dna.reverseComplement(read)).cigar());
        }
    }

    @Test
    void anAdapterIsClipped() {
        String genome = GENOME.substring(0, 1100) + "C".repeat(40) + GENOME.substring(1100);
        try (Mappings mappings = new Mappings(List.of(genome))) {
            String read = genome.substring(1000, 1100) + "AGATTGGAAGAGTATAGGTT";
            assertEquals("100M20S", mappings.single(read).cigar());
            assertEquals("100M20S", mappings.single(Dna.reverseComplement(read)).cigar());
        }
    }

    @Test
    void aSplitReadGetsASupplementaryRecordForItsShorterPart() {
        List<String> contigs = List.of(GENOME.substring(0, 5000), GENOME.substring(5000));
        String read = GENOME.substring(4910, 5000) + Dna.reverseComplement(GENOME.substring(19_940));
        try (Mappings mappings = new Mappings(contigs)) {
            List<Mappings.Row> rows =
                    mappings.map(MapperOptions.DEFAULTS, InsertSizes.UNKNOWN, Mappings.batch(List.of(read), false));
            assertEquals(
                    List.of("0 0 4910 90M60S", (SamFlags.SUPPLEMENTARY | SamFlags.REVERSE) + " 1 14940 60M90S"),
                    rows.stream()
                            .map(row -> row.flags() + " " + row.contig() + " " + row.start() + " " + row.cigar())
                            .toList());
        }
    }

    /** The lengths lie on both sides of those at which the seeds, the jumps and the extension's windows change. */
    @ParameterizedTest(name = "{0} bases")
    @ValueSource(ints = {255, 257, 512, 513, 1025, 1300, 5000, 5001, 15_000})
    void aReadOfAnyLengthKeepsItsGaps(int length) {
        try (Mappings mappings = new Mappings(List.of(GENOME))) {
            for (int at = 40; at < length - 80; at += length / 7) {
                String read = GENOME.substring(3000, 3000 + at) + GENOME.substring(3010 + at, 3010 + length);
                for (String strand : List.of(read, Dna.reverseComplement(read))) {
                    Mappings.Row row = mappings.single(strand);
                    assertEquals(List.of(3000, length - 16), List.of(row.start(), row.score()), row.toString());
                    assertTrue(row.cigar().matches("\\d+M10D\\d+M"), row.toString());
                }
            }
        }
    }

    @Test
    void aLongNoisyReadScoresAsInTheFullTable() {
        List<SimulatedRead> reads = new ReadSimulator(List.of(GENOME), 5)
                .length(2500)
                .substitutions(0.03)
                .indels(0.01, 6)
                .singles(4);
        try (Mappings mappings = new Mappings(List.of(GENOME))) {
            for (SimulatedRead read : reads) {
                String forward = read.reverse() ? Dna.reverseComplement(read.bases()) : read.bases();
                String around =
                        GENOME.substring(Math.max(read.start() - 60, 0), Math.min(read.end() + 60, GENOME.length()));
                assertEquals(
                        AffineOracle.USUAL.best(around, forward),
                        mappings.single(read.bases()).scoreWithClips());
            }
        }
    }

    @ParameterizedTest(name = "{0}")
    @ValueSource(strings = {"A", "CA", "CTG", "GATA", "TTAGGG"})
    void aDeletionIsAlignedWhateverFollowsIt(String unit) {
        String repeat = unit.repeat(60 / unit.length());
        String genome = GENOME.substring(0, 5000) + repeat + GENOME.substring(5000);
        try (Mappings mappings = new Mappings(List.of(genome))) {
            for (int gap = 5; gap <= 55; gap += 10) {
                String read = GENOME.substring(4910 - gap, 5000 - gap) + repeat;
                for (String strand : List.of(read, Dna.reverseComplement(read))) {
                    assertEquals(
                            AffineOracle.USUAL.best(genome.substring(4800, 5200), read),
                            mappings.single(strand).scoreWithClips());
                }
            }
        }
    }

    @ParameterizedTest(name = "{0} bases of its own and {1} shared")
    @CsvSource({"24, 8", "18, 13", "29, 2", "50, 20"})
    void aPartKeepsTheBasesThatItSharesWithThePrimary(int own, int shared) {
        String common = GENOME.substring(1100, 1100 + shared);
        String genome = GENOME.substring(0, 9000) + common + GENOME.substring(9000);
        String read = GENOME.substring(1000, 1100) + common + GENOME.substring(9000, 9000 + own);
        try (Mappings mappings = new Mappings(List.of(genome))) {
            for (String strand : List.of(read, Dna.reverseComplement(read))) {
                List<Mappings.Row> rows = mappings.map(
                        MapperOptions.DEFAULTS, InsertSizes.UNKNOWN, Mappings.batch(List.of(strand), false));
                assertEquals(2, rows.size());
                assertEquals(
                        AffineOracle.USUAL.best(genome.substring(8900, 9200), read),
                        rows.get(1).scoreWithClips());
            }
        }
    }

    @Test
    void aLongReadIsPlacedWhole() {

        String whole = new SequenceBuilder(2)
                .mutated(GENOME.substring(3000, 11_000), 12)
                .build();

        try (Mappings mappings = new Mappings(List.of(GENOME))) {
            Mappings.Row row = mappings.single(whole);
            assertEquals(List.of(3000, "8000M", 12), List.of(row.start(), row.cigar(), row.edits()));
        }
    }
}
