package dev.tammar.compare.internal.markers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.NaiveNearCopies;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.index.Fixtures;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NeighbourScreenTest {
    private static final int CASES = 150;

    /** Copies with errors at about the rate that the identity allows, so that about as many are near copies as not. */
    @ParameterizedTest(name = "{0}% identity")
    @ValueSource(ints = {70, 80, 83, 90, 100})
    void findsExactlyTheNearCopiesThatBruteForceDoes(int percent) {
        SplittableRandom random = new SplittableRandom(percent);
        int found = 0;
        for (int trial = 0; trial < CASES; trial++) {
            String marker = new SequenceBuilder(random.nextLong())
                    .random(50 + random.nextInt(30), trial % 4 == 0 ? "AAATTTCG" : Dna.BASES)
                    .build();
            String neighbour = copyOf(marker, percent, random);
            BitSet cut = screen(marker, neighbour, percent);

            assertEquals(
                    NaiveNearCopies.byMatches(marker, neighbour, Math.ceilDiv(percent, 2), percent),
                    !cut.isEmpty(),
                    marker + " " + neighbour);
            for (int from = cut.nextClearBit(0), to; from < marker.length(); from = cut.nextClearBit(to)) {
                to = cut.nextSetBit(from) < 0 ? marker.length() : cut.nextSetBit(from);
                assertFalse(NaiveNearCopies.byColumns(marker.substring(from, to), neighbour, 50, percent));
            }
            found += cut.isEmpty() ? 0 : 1;
        }
        assertTrue(found > CASES / 10 && found < CASES - CASES / 10, found + " near copies");
    }

    /**
     * Returns a copy of the marker whose errors are evenly spaced (leaving no long exact match), random, or in one
     * burst.
     */
    private static String copyOf(String marker, int percent, SplittableRandom random) {
        int errors = marker.length() * (100 - percent) / percent + random.nextInt(4);
        int pattern = random.nextInt(3);
        StringBuilder copy = new StringBuilder(marker);
        for (int error = errors; error > 0; error--) {
            int at = pattern == 0
                    ? error * marker.length() / (errors + 1)
                    : pattern == 1 ? random.nextInt(copy.length()) : marker.length() / 3 + error;
            int kind = random.nextInt(4);
            String letter = String.valueOf("ACGTN".charAt(random.nextInt(5)));
            copy.replace(at, at + (kind == 0 ? 0 : 1), kind == 1 ? "" : letter);
        }
        String flanked = new SequenceBuilder(random.nextLong())
                .random(random.nextInt(9))
                .append(copy.toString())
                .build();
        return random.nextBoolean() ? flanked : Dna.reverseComplement(flanked);
    }

    @Test
    void aLargeTableFindsACopyWithNoFiveBasesInARow() {
        String marker = new SequenceBuilder(1).random(50).build();
        StringBuilder copy = new StringBuilder(marker);
        IntStream.iterate(49, at -> at > 0, at -> at - 5)
                .forEach(at -> copy.setCharAt(at, marker.charAt(at) == 'A' ? 'C' : 'A'));
        String neighbour = new SequenceBuilder(2)
                .random(1_100_000)
                .append(copy.toString())
                .random(100)
                .build();

        assertTrue(screen(marker, neighbour, 80).get(0));
        assertTrue(screen(marker, neighbour, 90).isEmpty());
    }

    private static BitSet screen(String marker, String neighbour, int percent) {
        BitSet cut = new BitSet();
        try (PackedText markers = Fixtures.text(List.of(List.of(marker)));
                PackedText neighbours = Fixtures.text(List.of(List.of(neighbour)))) {
            new NeighbourScreen(new Similarity(percent / 100.0), Fixtures.workspace(1))
                    .findAll(markers, ContigRange.whole(neighbours), (from, to) -> cut.set((int) from, (int) to));
        }
        return cut;
    }
}
