package dev.tammar.align.internal.strand;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.index.Fixtures;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DoubleStrandTest {
    private static void assertSpells(String expected, DoubleStrand strands) {
        for (int position = 0; position < expected.length(); position++) {
            int count = Math.min(
                    40,
                    (position <= strands.strandLength() ? (int) strands.strandLength() : expected.length()) - position);
            byte[] codes = new byte[64];
            strands.copyCodes(position, count, (byte) Bases.OTHER, codes, 0);
            for (int i = 0; i < count; i++) {
                assertEquals(Bases.code((byte) expected.charAt(position + i)), codes[i], "at " + position + " + " + i);
            }
            assertEquals(Bases.code((byte) expected.charAt(position)), strands.code(position));
        }
        assertEquals(Bases.OTHER, strands.code(expected.length()));
    }

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(ints = {1, 2, 3, 30, 31, 32, 33, 64, 700})
    void theSecondStrandIsTheReverseComplement(int seed) {
        String first = new SequenceBuilder(seed).random(seed, "ACGTACGTACGTNR").build();
        String second = new SequenceBuilder(-seed).random(600).build();
        String letters = first + "N" + second + "N";
        try (PackedText text = Fixtures.text(List.of(List.of(first, second)))) {
            TextStrands strands = new TextStrands(text);

            assertSpells(letters + "N" + Dna.reverseComplement(letters), strands);
            assertEquals(
                    List.of(letters.length() + 2L, letters.length() + 602L),
                    List.of(strands.contigStart(letters.length() + 9L), strands.contigEnd(letters.length() + 9L)));
        }
        for (String given : List.of("A" + first + "A", Dna.reverseComplement("A" + first + "A"))) {
            LongQuery query = new LongQuery();
            query.set(given.getBytes(StandardCharsets.US_ASCII), 0, given.length());

            assertSpells("A" + first + "AN" + Dna.reverseComplement("A" + first + "A"), query);
        }
    }
}
