package dev.tammar.align.internal.read;

import static dev.tammar.align.internal.read.Reads.dna;
import static dev.tammar.align.internal.read.Reads.sequenced;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.align.internal.strand.LongWork;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Evolution;
import dev.tammar.testkit.SequenceBuilder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Long reads in repeats map to their own copy if they can tell it apart, and never get a high MAPQ on another. */
class RepeatsTest {
    /** Returns strains of which each descends from an earlier one. */
    private static List<String> strains(int count, double substitutions, double indels) {
        SplittableRandom random = new SplittableRandom(count);
        Evolution time = new Evolution(count);
        List<String> strains = new ArrayList<>(List.of(dna(1, 4000)));
        while (strains.size() < count) {
            String strain = time.diverge(strains.get(random.nextInt(strains.size())), substitutions, indels, 6);
            if (!strains.contains(strain) && !strains.contains(Dna.reverseComplement(strain))) {
                strains.add(strain);
            }
        }
        return strains;
    }

    @ParameterizedTest(name = "{0} errors, strains apart by {1} substitutions and {2} indels a base")
    @CsvSource({"0.003, 0.001, 0", "0.003, 0, 0.001", "0.05, 0.001, 0.0002", "0.12, 0.002, 0.0005"})
    void aReadGoesToItsOwnOfManyStrains(double errors, double substitutions, double indels) {
        List<String> strains = strains(300, substitutions, indels);
        int right = 0;
        try (Reads reads = new Reads(errors, strains)) {
            for (int strain = 0; strain < strains.size(); strain += 3) {
                Reads.Part part = reads.only(sequenced(strains.get(strain), errors, strain), strain);
                right += part.contig() == strain ? 1 : 0;
                assertTrue(part.contig() == strain || part.mapq() < 20, "strain " + strain);
            }
        }
        assertTrue(right >= 96, right + " of 100");
    }

    @Test
    void copiesAreRankedByRangeMinimaAfterOneAlignment() {
        List<String> strains = strains(100, 0.0005, 0);
        try (Reads reads = new Reads(0.002, strains)) {
            assertEquals(50, reads.only(sequenced(strains.get(50), 0.002, 1), 0).contig());

            LongWork work = reads.aligner.work();
            assertTrue(
                    work.copiesCompared >= 50 && work.rangeMinima >= work.copiesCompared,
                    work.rangeMinima + " for " + work.copiesCompared);
            assertTrue(work.kangarooJumps <= 12 * work.copiesCompared, work.kangarooJumps + " jumps");
            assertTrue(work.segments <= 4, work.segments + " segments");
        }
    }

    @Test
    void aUniqueReadTakesNoJump() {
        try (Reads reads = new Reads(0.002, List.of(dna(1, 20_000)))) {
            assertEquals(60, reads.only(sequenced(dna(1, 9000), 0.002, 1), 0).mapq());
            assertEquals(
                    List.of(0L, 0L, 1L),
                    List.of(
                            reads.aligner.work().kangarooJumps,
                            reads.aligner.work().rangeMinima,
                            reads.aligner.work().segments));
        }
    }

    @ParameterizedTest(name = "{0} errors, a unit of {1}")
    @CsvSource({"0.003, 2052", "0.01, 60", "0.05, 700", "0.12, 171"})
    void aReadInATandemArrayHasNoFalseIndel(double errors, int unitLength) {
        String array = new Evolution(1).diverge(dna(2, unitLength).repeat(150_000 / unitLength), 0.008, 0, 1);
        try (Reads reads = new Reads(errors, List.of(array))) {
            for (int start = 0; start < 140_000; start += 2801) {
                Reads.Part part = reads.only(sequenced(array.substring(start, start + 6000), errors, start), start);

                assertEquals(start, (double) part.start(), 30);
                assertEquals(List.of(), part.gaps(30));
            }
        }
    }

    @Test
    void aLostUnitOfATandemArrayIsOneDeletion() {
        String array = new Evolution(1).diverge(dna(2, 1000).repeat(60), 0.01, 0, 1);
        try (Reads reads = new Reads(0.003, List.of(array))) {
            Reads.Part part = reads.only(
                    sequenced(array.substring(10_000, 16_000) + array.substring(18_000, 24_000), 0.003, 1), 0);

            assertEquals(List.of("2000D"), part.gaps(30));
        }
    }

    @Test
    void aReadWhoseLocusIsMissingIsNotSureOfAnOldCopy() {
        Evolution time = new Evolution(1);
        String element = dna(2, 2000);
        for (int copies : new int[] {1, 40}) {
            String genome = IntStream.range(0, copies)
                            .mapToObj(i -> dna(10 + i, 3000) + time.diverge(element, 0.04, 0.004, 4))
                            .collect(Collectors.joining())
                    + dna(3, 3000);
            try (Reads reads = new Reads(0.002, List.of(genome))) {
                for (int seed = 0; seed < 20; seed++) {
                    String own = time.diverge(element, 0.04, 0.004, 4).substring(0, copies == 1 ? 500 : 1900);

                    assertTrue(reads.parts(dna(-seed, 4000) + own + dna(100 + seed, 4000), 0).stream()
                            .allMatch(part -> part.mapq() < 20));
                }
            }
        }
    }

    @Test
    void aSimpleRepeatPlacesNoForeignReadAndCostsLittle() {
        try (Reads reads = new Reads(
                0.05, List.of(dna(1, 5000) + "TTAGGG".repeat(40) + dna(2, 5000) + "A".repeat(150) + dna(3, 5000)))) {
            assertEquals(List.of(), reads.parts(dna(4, 2000) + "A".repeat(120), 0));
            long before = reads.aligner.work().cells;
            assertEquals(List.of(), reads.parts(sequenced("CCCTAA".repeat(3000), 0.05, 5), 0));
            assertTrue(reads.aligner.work().cells - before < 40 * 18_000);
        }
    }

    @ParameterizedTest(name = "{0} errors")
    @ValueSource(doubles = {0.003, 0.08})
    void anAltContigTakesOnlyWhatThePrimaryAssemblyLacks(double errors) {
        String primary = dna(1, 20_000);
        String repeat = new Evolution(2).diverge(primary.substring(500, 800), 0.08, 0, 1);
        String alt = new Evolution(3).diverge(primary.substring(10_000, 15_000), 0.003, 0, 1)
                + dna(4, 1500)
                + repeat
                + dna(5, 1500);
        try (Reads reads = new Reads(errors, List.of(primary, alt), BitSet.valueOf(new long[] {2}), new BitSet())) {
            Reads.Part shared = reads.only(sequenced(alt.substring(0, 4000), errors, 1), 0);

            assertEquals(List.of(0, 60), List.of(shared.contig(), shared.mapq()));
            assertEquals(
                    1,
                    reads.only(sequenced(alt.substring(5500, 7800), errors, 2), 0)
                            .contig());
            assertEquals(
                    List.of(0, 1),
                    reads.parts(sequenced(alt.substring(2000, 6400), errors, 3), 0).stream()
                            .map(Reads.Part::contig)
                            .toList());
        }
    }

    @ParameterizedTest(name = "the preset for {0} errors")
    @ValueSource(doubles = {0.01, 0.08})
    void aLoneInvertedCopyDoesNotHideTheManyOnTheOtherStrand(double errors) {
        String repeat = Reads.dna(1, 6000);
        SequenceBuilder family = new SequenceBuilder(5).append(Dna.reverseComplement(repeat));
        IntStream.range(0, 30).forEach(_ -> family.random(7000).append(repeat));
        try (Reads reads = new Reads(errors, List.of(family.build()))) {
            assertEquals(0, reads.only(repeat.substring(500, 5500), 0).mapq());
        }
    }
}
