package dev.tammar.io.internal.queries;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Tests oligo modifications and overhangs whose letters are also IUPAC codes. In each case, {@code ~} stands for twelve
 * bases.
 */
class ModifiedOligosTest {
    private static final String BASES = "GACCAGGCAACG";

    @ParameterizedTest
    @CsvSource({
        "~dAdG, ~AG",
        "~UCdtdt, ~TCTT",
        "~UCDTDT, ~TCTT",
        "~ucdgdc, ~TCGC",
        "~UCdTsdT, ~TCTT",
        "AsCsGs~, ACG~",
        "~ddC, ~C",
        "NH2-C6-~, ~",
        "VIC-~-NFQ, ~",
        "ATTO550-~-NFQ-MGB, ~",
        "~invdT, ~",
        "5'-~-idT-3', ~",
        "GTGyCAGCmG~, GTGYCAGCMG~",
        "~DTDA, ~DTDA"
    })
    void areUnderstood(String written, String letters) {
        assertEquals(new Oligo(letters.replace("~", BASES), ""), Oligo.of(written.replace("~", BASES)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"~rGAC", "~mCG", "~dT", "~AsT", "~MGB", "YAK~", "~UDT", "AmCm~", "SH-~"})
    void orElseAreInDoubt(String written) {
        Oligo oligo = Oligo.of(written.replace("~", BASES));
        assertTrue(oligo.letters().isEmpty() || !oligo.doubt().isEmpty(), oligo.toString());
    }
}
