package dev.tammar.core.internal.text;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.testkit.BruteForce;
import dev.tammar.testkit.Dna;
import java.nio.charset.StandardCharsets;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;

class PackedQueryTest {
    private final PackedQuery forward = new PackedQuery();
    private final PackedQuery reverse = new PackedQuery();

    @Property(seed = "1", tries = 300)
    void bothStrandsReadAsTheString(
            @ForAll @Chars({'A', 'C', 'G', 'T', 'N', 'R'}) @StringLength(max = 300) String ambiguous,
            @ForAll @Chars({'A', 'C', 'G', 'T'}) @StringLength(max = 300) String plain) {
        for (String letters : List.of(ambiguous, plain)) {
            forward.set(("GG" + letters + "TT").getBytes(StandardCharsets.US_ASCII), 2, 2 + letters.length());
            reverse.setReverseComplement(forward);
            assertHolds(letters, forward);
            assertHolds(Dna.reverseComplement(letters), reverse);
        }
    }

    @Property(seed = "2", tries = 50)
    void complementsFollowIupac(@ForAll @CharRange(from = 'A', to = 'Z') char letter) {
        String expected = (Dna.BASES + Dna.AMBIGUOUS).indexOf(letter) < 0 ? "N" : Dna.reverseComplement("" + letter);
        assertEquals(expected.charAt(0), Bases.complement((byte) letter));
    }

    private static void assertHolds(String letters, PackedQuery query) {
        assertEquals(letters.length(), query.length());
        assertEquals(!letters.matches("[ACGT]*"), query.hasOthers());
        for (int i = 0; i < letters.length(); i++) {
            int base = Dna.BASES.indexOf(letters.charAt(i));
            assertEquals(base < 0 ? Bases.OTHER : base, query.code(i));
            assertEquals(LetterWords.bases(letters, i), query.window(i));
            assertEquals(LetterWords.others(letters, i), query.otherMask(i));
            assertEquals(Math.min(70, BruteForce.lce(letters, i, i)), query.basesFrom(i, 70));
        }
    }
}
