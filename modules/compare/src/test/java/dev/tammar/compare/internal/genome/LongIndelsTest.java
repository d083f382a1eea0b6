package dev.tammar.compare.internal.genome;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.core.internal.comparison.Breakpoint;
import dev.tammar.core.internal.comparison.Likeness;
import dev.tammar.core.internal.comparison.StructuralVariant;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.Index;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Evolution;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.index.Fixtures;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Plants structural variants in a genome, and checks that they are aligned across and listed. */
class LongIndelsTest {
    private static final String GENOME = random(1, 60_000);

    private static String random(long seed, int length) {
        return new SequenceBuilder(seed).random(length).build();
    }

    private static String piece(int from, int to) {
        return GENOME.substring(from, to);
    }

    private record Found(List<String> variants, long snps, List<Breakpoint> breakpoints) {}

    private static Found compare(String reference, List<String> query, int window, int maxGap) {
        try (Index index = Fixtures.index(List.of(List.of(reference)));
                PackedText text = Fixtures.text(List.of(query))) {
            GenomeAlignment pieces = new GenomeAligner(index, 100, GenomeAligner.Copies.UNCOVERED, window)
                    .align(ContigRange.whole(text), Fixtures.workspace(1));
            Likeness likeness = Tally.of(LongIndels.join(pieces, index.text(), text, maxGap, 100), index.text(), text);
            List<String> variants = likeness.variants().stream()
                    .map(variant -> variant.kind() + " "
                            + (variant.kind() == StructuralVariant.Kind.INVERSION
                                    ? Math.round((double) variant.length() / 20) * 20
                                    : variant.length()))
                    .toList();
            return new Found(variants, likeness.snps(), likeness.breakpoints());
        }
    }

    /** Aligns the genomes, and returns the result, which must be the same for either strand and any window size. */
    private static Found compare(String reference, String query) {
        Found found = compare(reference, List.of(query), 1 << 17, 100_000);
        for (Found other : List.of(
                compare(reference, List.of(Dna.reverseComplement(query)), 1 << 17, 100_000),
                compare(reference, List.of(query), 5000, 100_000),
                compare(reference, List.of(Dna.reverseComplement(query)), 7000, 100_000))) {
            assertEquals(found.variants(), other.variants());
            assertEquals(found.snps(), other.snps());
        }
        return found;
    }

    @ParameterizedTest(name = "{0} bases")
    @ValueSource(ints = {60, 100, 140, 400, 5000})
    void eachKindIsOneVariantAndNoSnp(int length) {
        String query = piece(0, 10_000)
                + random(2, length)
                + piece(10_000, 20_000)
                + piece(20_000 + length, 30_000)
                + Dna.reverseComplement(piece(30_000, 30_000 + length))
                + piece(30_000 + length, 45_000)
                + piece(45_000 - length, 60_000);
        Found found = compare(GENOME, query);

        assertEquals(
                List.of("INSERTION " + length, "DELETION " + length, "INVERSION " + length, "INSERTION " + length),
                found.variants());
        assertEquals(0, found.snps());
    }

    @Test
    void aCopyIsAnInsertionAndAMoveIsNone() {
        Found copied = compare(GENOME, piece(0, 10_000) + piece(40_000, 44_000) + piece(10_000, 60_000));
        Found moved = compare(
                GENOME, piece(0, 10_000) + piece(40_000, 44_000) + piece(10_000, 40_000) + piece(44_000, 60_000));

        assertEquals(List.of(List.of("INSERTION 4000"), List.of()), List.of(copied.variants(), copied.breakpoints()));
        assertEquals(
                List.of(List.of(), 3),
                List.of(moved.variants(), moved.breakpoints().size()));
    }

    @Test
    void aMobileElementOfSeveralCopiesIsInsertedAndDeleted() {
        String element = "AC" + random(2, 1400) + "GT";
        Found found = compare(
                piece(0, 5000) + element + piece(5000, 30_000),
                piece(0, 12_000) + element + piece(12_000, 22_000) + element + piece(22_000, 30_000));

        assertEquals(List.of("DELETION 1404", "INSERTION 1404", "INSERTION 1404"), found.variants());
    }

    @Test
    void aReplacementAndALossBesideAnInversionAreListed() {
        String query = piece(0, 10_000)
                + random(2, 3000)
                + piece(13_000, 20_000)
                + Dna.reverseComplement(piece(25_000, 30_000))
                + piece(30_000, 60_000);

        assertEquals(
                List.of("REPLACEMENT", "DELETION", "INVERSION"),
                compare(GENOME, query).variants().stream()
                        .map(variant -> variant.split(" ", -1)[0])
                        .toList());
    }

    @Test
    void anIntactCopyDoesNotHideTheVariantOfItsSource() {
        String query = piece(0, 10_000)
                + piece(40_000, 48_000)
                + piece(10_000, 42_000)
                + Dna.reverseComplement(piece(42_000, 43_000))
                + piece(43_000, 60_000);

        assertEquals(
                List.of("INSERTION 8000", "INVERSION 1000"),
                compare(GENOME, query).variants());
    }

    @Test
    void lostUnitsOfALongArrayAreOneDeletionWhereverTheWindowsAreCut() {
        String array = new Evolution(3).diverge(random(2, 3000).repeat(20), 0.003, 0, 1);
        String query = piece(0, 8000) + array.substring(0, 20_000) + array.substring(41_000) + piece(8000, 16_000);
        Found found = compare(piece(0, 8000) + array + piece(8000, 16_000), query);

        assertEquals(List.of(List.of("DELETION 21000"), 0L), List.of(found.variants(), found.snps()));
    }

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void shuffledPiecesBetweenTwoFlanksCostNeitherItsSnps(int seed) {
        Random random = new Random(seed);
        List<String> middle = new ArrayList<>();
        for (int start = 20_000; start < 26_000; start += 1000) {
            middle.add(piece(start + 100, start + 400 + random.nextInt(500)));
        }
        Collections.shuffle(middle, random);
        String query = new SequenceBuilder(2).mutated(piece(1000, 19_000), 10).build()
                + piece(19_000, 20_000)
                + String.join("", middle)
                + piece(26_000, 27_000)
                + new SequenceBuilder(3).mutated(piece(27_000, 59_000), 10).build();

        for (String strand : List.of(query, Dna.reverseComplement(query))) {
            assertEquals(20, compare(GENOME, List.of(strand), 1 << 17, 100_000).snps());
        }
    }

    @Test
    void aScaffoldsGapAndOneThatIsTooLongAreNoIndels() {
        assertEquals(
                List.of(),
                compare(GENOME, piece(0, 10_000) + "N".repeat(100) + piece(12_000, 60_000))
                        .variants());
        List<String> query = List.of(piece(0, 10_000) + piece(10_060, 20_000) + piece(23_000, 60_000));
        assertEquals(
                List.of("DELETION 60"), compare(GENOME, query, 1 << 17, 2999).variants());
        assertEquals(List.of(), compare(GENOME, query, 1 << 17, 59).variants());
    }

    @Test
    void aForeignContigDoesNotFillTheCopyThatADraftHasCollapsed() {
        String operon = random(2, 3000);
        String reference = piece(0, 20_000)
                + operon
                + piece(20_000, 40_000)
                + new SequenceBuilder(3).mutated(operon, 3).build()
                + piece(40_000, 60_000);
        String foreign = new SequenceBuilder(4)
                .mutated(reference.substring(43_000, 46_000), 300)
                .build();
        List<String> draft = List.of(piece(0, 20_000), piece(20_000, 40_000), piece(40_000, 60_000), operon, foreign);

        assertEquals(0, compare(reference, draft, 1 << 17, 100_000).snps());
    }
}
