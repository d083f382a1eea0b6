package dev.tammar.align.internal.read;

import static dev.tammar.align.internal.read.Reads.dna;
import static dev.tammar.align.internal.read.Reads.sequenced;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.align.internal.LongPair;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.SequenceBuilder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests which stretches of a long read are joined into one alignment, and which stay separate. */
class JoinsTest {
    private static final String GENOME = dna(1, 60_000);

    private static String piece(int from, int to) {
        return GENOME.substring(from, to);
    }

    private static void assertOneGap(Reads.Part part, int length, String kind) {
        assertEquals(1, part.gaps(25).size(), part.gaps(25)::toString);
        String gap = part.gaps(25).getFirst();
        assertTrue(gap.endsWith(kind), gap);
        assertEquals(length, Double.parseDouble(gap.replace(kind, "")), 8 + 0.02 * length);
    }

    @ParameterizedTest(name = "{0} errors")
    @ValueSource(doubles = {0.002, 0.01, 0.02})
    void aWholeReadScoresWhatTheFullTableDoes(double errors) {
        String contig = piece(0, 1600);
        try (Reads reads = new Reads(errors, List.of(contig))) {
            for (int seed = 0; seed < 40; seed++) {
                String read = dna(-seed, 30)
                        + sequenced(piece(100, 800) + piece(800 + 4 * seed, 1500), errors, seed)
                        + dna(seed + 2, 30);

                assertEquals(
                        LongPair.oracle(Reads.SCORING).local(read, contig),
                        reads.only(read, 0).alignment().score(),
                        "seed " + seed);
            }
        }
    }

    @ParameterizedTest(name = "{0} errors")
    @ValueSource(doubles = {0.005, 0.05})
    void anIndelOfUpToTheLongestGapIsOneOperation(double errors) {
        try (Reads reads = new Reads(errors, List.of(GENOME, dna(2, 6000)))) {
            for (int length : new int[] {50, 90, 300, 2500, 19_000}) {
                assertOneGap(
                        reads.only(
                                sequenced(piece(1000, 4000) + piece(4000 + length, 7000 + length), errors, length), 0),
                        length,
                        "D");
                assertOneGap(
                        reads.only(
                                sequenced(piece(1000, 4000) + dna(length, length) + piece(4000, 7000), errors, length),
                                0),
                        length,
                        "I");
            }
            assertOneGap(
                    reads.only(sequenced(piece(1000, 4000) + dna(2, 6000) + piece(4000, 7000), errors, 1), 0),
                    6000,
                    "I");
            assertOneGap(reads.only(sequenced(piece(1000, 5000) + piece(3000, 7000), errors, 2), 0), 2000, "I");
            assertEquals(
                    2,
                    reads.parts(sequenced(piece(1000, 4000) + piece(25_000, 28_000), errors, 3), 0)
                            .size());
        }
    }

    @ParameterizedTest(name = "{0} bases")
    @ValueSource(ints = {150, 600, 2000})
    void aBadPatchIsAlignedThrough(int length) {
        try (Reads reads = new Reads(0.1, List.of(GENOME))) {
            for (String patch : List.of(dna(3, length), sequenced(piece(5000, 5000 + length), 0.45, 4))) {
                Reads.Part part = reads.only(
                        sequenced(piece(0, 5000), 0.1, 5) + patch + sequenced(piece(5000 + length, 12_000), 0.1, 6), 0);

                assertEquals(12_000, (double) (part.end() - part.start()), 40);
                assertEquals(List.of(), part.gaps(100));
            }
        }
    }

    @ParameterizedTest(name = "{0} errors")
    @ValueSource(doubles = {0.005, 0.05})
    void aRunOfNsIsNeverAnIndel(double errors) {
        for (int run : new int[] {12, 30, 100, 700, 4000}) {
            for (int hidden : new int[] {run, run + 300}) {
                String scaffold = piece(0, 5000) + "N".repeat(run) + piece(5000 + hidden, 15_000);
                try (Reads onScaffold = new Reads(errors, List.of(scaffold));
                        Reads onGenome = new Reads(errors, List.of(GENOME))) {
                    for (List<Reads.Part> parts : List.of(
                            onScaffold.parts(sequenced(piece(0, 15_000), errors, run), 0),
                            onGenome.parts(sequenced(scaffold, errors, run), 0))) {
                        assertEquals(
                                List.of(),
                                parts.stream()
                                        .flatMap(part -> part.gaps(50).stream())
                                        .toList(),
                                run + " Ns");
                        assertTrue(parts.stream()
                                        .mapToLong(part -> part.alignment().matches())
                                        .sum()
                                > 0.9 * (15_000 - hidden));
                    }
                }
            }
        }
    }

    @ParameterizedTest(name = "flanks of {0}, {1} from elsewhere in place of {2}")
    @CsvSource({"3000, 5000, 4000", "1000, 2000, 2000", "3000, 3000, 3000", "600, 4000, 2500"})
    void aStretchFromElsewhereInPlaceOfAnotherIsAPartBetweenTwo(int flank, int length, int replaced) {
        try (Reads reads = new Reads(0.05, List.of(GENOME, dna(2, 6000)))) {
            String molecule =
                    piece(5000 - flank, 5000) + dna(2, length) + piece(5000 + replaced, 5000 + replaced + flank);

            assertEquals(
                    List.of(0, 1, 0),
                    reads.parts(sequenced(molecule, 0.04, 1), 0).stream()
                            .sorted(Comparator.comparingLong(Reads.Part::from))
                            .map(Reads.Part::contig)
                            .toList());
        }
    }

    @Test
    void aNewStretchInPlaceOfALongerOneHasOneLongGap() {
        try (Reads reads = new Reads(0.05, List.of(GENOME))) {
            for (int seed = 0; seed < 5; seed++) {
                Reads.Part part =
                        reads.only(sequenced(piece(0, 4000) + dna(2, 900) + piece(5800, 10_000), 0.04, seed), 0);

                assertEquals(1, part.gaps(100).size(), part.gaps(100)::toString);
            }
        }
    }

    @Test
    void aFlankStaysBesideItsNeighbourThoughAParalogFitsALittleBetter() {
        String flank = piece(20_000, 23_000);
        String own = new SequenceBuilder(3).mutated(flank, 6).build();
        try (Reads reads = new Reads(0.005, List.of(piece(0, 5000) + own + piece(5000, 6000), flank))) {
            Reads.Part part = reads.only(piece(0, 4000) + flank, 0);

            assertEquals(List.of("1000D"), part.gaps(20));
        }
    }

    @ParameterizedTest(name = "{0} errors, {1} bases")
    @CsvSource({"0.005, 250", "0.005, 3000", "0.08, 400", "0.08, 3000"})
    void anInversionIsThreePartsThatShareNoBase(double errors, int length) {
        try (Reads reads = new Reads(errors, List.of(GENOME))) {
            for (int start = 3000; start < 20_000; start += 1000) {
                String molecule = piece(start - 3000, start)
                        + Dna.reverseComplement(piece(start, start + length))
                        + piece(start + length, start + length + 3000);
                List<Reads.Part> parts = new ArrayList<>(reads.parts(sequenced(molecule, errors, start), 0));
                parts.sort(Comparator.comparingLong(Reads.Part::from));

                assertEquals(
                        List.of(false, true, false),
                        parts.stream().map(Reads.Part::isReverse).toList());
                for (int i = 1; i < 3; i++) {
                    assertTrue(parts.get(i - 1).end() <= parts.get(i).start()
                            && parts.get(i - 1).to() <= parts.get(i).from());
                }
            }
        }
    }

    @ParameterizedTest(name = "a unit of {0}")
    @ValueSource(ints = {3, 6, 40, 300})
    void anExpandedRepeatIsOneInsertion(int unitLength) {
        String unit = "CA" + dna(unitLength, unitLength - 3) + "G";
        try (Reads reads =
                new Reads(0.05, List.of(piece(0, 4000) + unit.repeat(2 + 120 / unitLength) + piece(4000, 8000)))) {
            for (int seed = 0; seed < 10; seed++) {
                String molecule =
                        piece(1000, 4000) + unit.repeat(2 + 120 / unitLength + 3600 / unitLength) + piece(4000, 7000);

                assertOneGap(reads.only(sequenced(molecule, 0.04, seed), 0), 3600, "I");
            }
        }
    }

    @ParameterizedTest(name = "{0} errors")
    @ValueSource(doubles = {0.005, 0.08})
    void eachLapOfACircleIsAPartDownToAFewBases(double errors) {
        String circle = piece(0, 2500);
        try (Reads reads = new Reads(errors, List.of(circle), new BitSet(), BitSet.valueOf(new long[] {1}))) {
            List<Reads.Part> parts = reads.parts(
                    circle.substring(2480) + sequenced(circle.repeat(3), errors, 1) + circle.substring(0, 15), 0);

            assertEquals(
                    List.of(25L, 25L, 25L, 0L, 0L),
                    parts.stream()
                            .map(part -> Math.round((double) (part.end() - part.start()) / 100))
                            .toList());
            assertTrue(parts.stream()
                    .allMatch(part -> part.mapq() == 60 && part.gaps(20).isEmpty()));
        }
    }
}
