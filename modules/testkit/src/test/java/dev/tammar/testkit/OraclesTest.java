package dev.tammar.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OraclesTest {
    @Test
    void bruteForceSortsTheTextbookCase() {
        int[] suffixes = BruteForce.suffixArray("CAGAGA$");
        assertArrayEquals(new int[] {5, 3, 1, 0, 4, 2}, suffixes);
        assertArrayEquals(new int[] {0, 1, 3, 0, 0, 2}, BruteForce.lcp("CAGAGA$", suffixes));
    }

    @Test
    void equalSuffixesSortByPositionWhateverEndsThem() {
        assertArrayEquals(new int[] {0, 2, 5, 4}, BruteForce.suffixArray(Flat.of(List.of("AYA", "", "AAN"))));
    }

    @Test
    void nothingMatchesAcrossAContigEndOrAnN() {
        assertArrayEquals(new int[] {0, 6}, BruteForce.locate("ACNA$CAC$", "AC"));
        assertArrayEquals(new int[0], BruteForce.locate("ACNA$", "CN"));
        assertEquals(2, BruteForce.mismatches("ACNA$", 0, "ACNT"));
        assertEquals(2, BruteForce.mismatches("ACNA$", 0, "ACNT", 2));
        assertEquals(-1, BruteForce.mismatches("ACNA$", 0, "ACNT", 1));
        assertEquals(-1, BruteForce.mismatches("ACNA$C$", 3, "AAC"));
    }

    @Test
    void prefixDoublingAgreesWithBruteForce() {
        Stream.concat(NastyTexts.all(1).stream(), LongStream.range(0, 100).mapToObj(NastyTexts::random))
                .map(Flat::of)
                .forEach(text -> assertArrayEquals(BruteForce.suffixArray(text), PrefixDoubling.suffixArray(text)));
    }

    @Test
    void simulatedReadsLieWhereTheirTruthSays() {
        List<String> contigs =
                List.of("ACGT", new SequenceBuilder(1).random(900).build());
        for (ReadSimulator.Pair pair : new ReadSimulator(contigs, 2)
                .substitutions(0.02)
                .indels(0.005, 5)
                .pairs(300)) {
            assertNotEquals(pair.first().reverse(), pair.second().reverse());
            for (SimulatedRead read : List.of(pair.first(), pair.second())) {
                assertEquals(100, read.bases().length());
                if (read.indels() == 0) {
                    String forward = read.reverse() ? Dna.reverseComplement(read.bases()) : read.bases();
                    assertEquals(
                            read.substitutions(),
                            BruteForce.mismatches(contigs.get(read.contig()), read.start(), forward));
                }
            }
        }
    }
}
