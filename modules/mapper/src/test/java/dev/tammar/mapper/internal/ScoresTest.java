package dev.tammar.mapper.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.mapper.internal.Mappings.Row;
import dev.tammar.mapper.internal.pair.InsertSizes;
import dev.tammar.mapper.internal.settings.MapperOptions;
import dev.tammar.mapper.internal.settings.Scores;
import dev.tammar.testkit.AffineOracle;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.ReadSimulator;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.SimulatedRead;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ScoresTest {
    private static final String GENOME = new SequenceBuilder(1).random(20_000).build();

    /** Those that pipelines use, and some in which every score differs from the others. */
    static Stream<Scores> scores() {
        Scores usual = Scores.DEFAULTS;
        Random random = new Random(1);
        return Stream.concat(
                Stream.of(
                        usual.withMatch(2),
                        usual.withMismatch(2).withGapOpen(3, 3),
                        usual.withGapExtend(50, 50).withClip(0, 0),
                        usual.withClip(100, 100),
                        usual.withMismatch(9).withGapOpen(16, 16),
                        usual.withAmbiguous(1)),
                Stream.generate(() -> usual.withMatch(random.nextInt(1, 4))
                                .withMismatch(random.nextInt(4, 13))
                                .withGapOpen(random.nextInt(4, 20), random.nextInt(4, 20))
                                .withGapExtend(random.nextInt(1, 4), random.nextInt(1, 4))
                                .withClip(random.nextInt(20), random.nextInt(20))
                                .withAmbiguous(random.nextInt(4)))
                        .limit(12));
    }

    @ParameterizedTest
    @MethodSource("scores")
    void alignmentsAreThoseOfTheFullTable(Scores scores) {
        List<SimulatedRead> reads = new ReadSimulator(List.of(GENOME), 2)
                .length(120)
                .substitutions(0.015)
                .indels(0.004, 6)
                .singles(100);
        List<String> bases = IntStream.range(0, reads.size())
                .mapToObj(i -> i % 3 == 0
                        ? withN(reads.get(i).bases(), i)
                        : reads.get(i).bases())
                .toList();
        try (Mappings mappings = new Mappings(List.of(GENOME))) {
            List<Row> rows = mappings.singles(MapperOptions.DEFAULTS.withScores(scores), bases);
            for (int i = 0; i < reads.size(); i++) {
                SimulatedRead read = reads.get(i);
                Row row = rows.get(i);
                AffineOracle oracle = Mappings.oracle(scores.scoring(), read.reverse());
                String forward = read.reverse() ? Dna.reverseComplement(bases.get(i)) : bases.get(i);
                String around =
                        GENOME.substring(Math.max(read.start() - 30, 0), Math.min(read.end() + 30, GENOME.length()));

                if (!row.isMapped()) {
                    assertTrue(
                            oracle.best(around, forward) < 30 * scores.scoring().match(), scores + " " + read);
                    continue;
                }
                assertEquals(
                        oracle.best(around, forward),
                        oracle.of(GENOME, row.start(), forward, row.cigar()),
                        scores + " " + read + " gave " + row);
                assertEquals(
                        Mappings.oracle(scores.withClip(0, 0).scoring(), false)
                                .of(GENOME, row.start(), forward, row.cigar()),
                        row.score());
            }
        }
    }

    private static String withN(String bases, int at) {
        return bases.substring(0, at) + "NN" + bases.substring(at + 2);
    }

    @Test
    void aRunOfNInTheReferenceIsBridgedIfItIsCheap() {
        String genome = GENOME.substring(0, 1060) + "N".repeat(20) + GENOME.substring(1080);
        try (Mappings mappings = new Mappings(List.of(genome))) {
            MapperOptions options = MapperOptions.DEFAULTS.withScores(Scores.DEFAULTS.withAmbiguous(1));
            Row row = mappings.records(options, GENOME.substring(1000, 1150)).getFirst();

            assertEquals(List.of("0:+1000 150M", 110), List.of(row.place(), row.score()));
        }
    }

    @Test
    void matesStayApartOnlyIfThatIsWorthThePenalty() {
        String second = GENOME.substring(1300, 1400);
        String worseCopy = new SequenceBuilder(2)
                .append(second.substring(0, 30))
                .mutated(second.substring(30, 70), 2)
                .append(second.substring(70))
                .build();
        List<String> contigs = List.of(GENOME.substring(0, 1300) + worseCopy + GENOME.substring(1400, 3000), second);
        List<String> reads = List.of(GENOME.substring(1000, 1100), Dna.reverseComplement(second));
        try (Mappings mappings = new Mappings(contigs)) {
            for (int penalty : List.of(9, 11)) {
                MapperOptions options = MapperOptions.DEFAULTS.withScores(Scores.DEFAULTS.withUnpaired(penalty));
                Row mate = mappings.map(options, InsertSizes.given(400, 30), Mappings.batch(reads, true))
                        .get(1);

                assertEquals(penalty < 10 ? "1:-0 100M" : "0:-1300 100M", mate.place());
            }
        }
    }
}
