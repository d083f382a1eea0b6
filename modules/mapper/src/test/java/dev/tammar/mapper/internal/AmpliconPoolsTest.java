package dev.tammar.mapper.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.mapper.internal.pair.InsertSizes;
import dev.tammar.mapper.internal.settings.MapperOptions;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.SequenceBuilder;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which pairs are proper once the insert sizes have been learned from a library's first pairs. */
class AmpliconPoolsTest {
    private static final String GENOME = new SequenceBuilder(1).random(200_000).build();
    private static final int PAIRS = 1000;

    private static List<String> pair(int start, int size) {
        return List.of(
                GENOME.substring(start, start + 100),
                Dna.reverseComplement(GENOME.substring(start + size - 100, start + size)));
    }

    /** Learns from a library with these starts and sizes, and then maps one more pair. */
    private static boolean isProper(IntUnaryOperator starts, IntUnaryOperator sizes, int size) {
        List<String> library = IntStream.range(0, PAIRS)
                .mapToObj(i -> pair(starts.applyAsInt(i), sizes.applyAsInt(i)))
                .flatMap(List::stream)
                .toList();
        try (Mappings mappings = new Mappings(List.of(GENOME))) {
            InsertSizes learned =
                    InsertSampler.learn(mappings.index, MapperOptions.DEFAULTS, List.of(Mappings.batch(library, true)));
            Mappings.Row row = mappings.pairs(learned, pair(190_000, size)).getFirst();
            assertEquals(60, row.mapq());
            return row.has(SamFlags.PROPER_PAIR);
        }
    }

    @ParameterizedTest(name = "{0} bases")
    @CsvSource({"120, true", "260, true", "1400, true", "3000, false"})
    void anAmpliconThatTheFirstPairsLackIsProper(int size, boolean expected) {
        assertEquals(expected, isProper(_ -> 1000, _ -> 180, size));
    }

    @Test
    void aPanelWithFewCopiesIsKnownByOneDeepStackOfAnotherSize() {
        assertTrue(isProper(i -> i % 100 == 0 ? 170_000 : 150 * i, i -> i % 100 == 0 ? 420 : 170 + i % 20, 420));
    }

    @Test
    void manyPairsAcrossOneDeletionMakeNoPool() {
        Random random = new Random(2);
        assertFalse(isProper(
                _ -> random.nextInt(6000), i -> (int) random.nextGaussian(i % 10 == 0 ? 1100 : 500, 50), 1100));
    }

    @Test
    void pcrDuplicatesMakeNoPool() {
        assertFalse(isProper(i -> 400 * (i / 3), i -> 350 + i / 3 % 100, 1000));
    }

    @Test
    void aShotgunLibraryKeepsItsBoundsSoThatDeletionsShow() {
        Random random = new Random(1);
        IntUnaryOperator sizes = i -> i % 100 == 0 ? 700 + i / 2 : (int) random.nextGaussian(400, 30);
        assertTrue(isProper(i -> 150 * i, sizes, 450));
        assertFalse(isProper(i -> 150 * i, sizes, 900));
    }
}
