package dev.tammar.align.internal.kangaroo;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.index.internal.Index;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.index.Fixtures;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ExtenderTest {
    /** With a budget of no passes, a long pattern is anchored after its first match, so both methods are tried. */
    @Property(tries = 60, seed = "1")
    void extendsAsFarAsComparingEachLetterDoes(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        String unit = new SequenceBuilder(seed).random(random.nextInt(1, 700)).build();
        String text =
                unit + "N" + new SequenceBuilder(seed + 1).mutated(unit, 2).build();
        byte[] letters = new SequenceBuilder(seed + 2).mutated(unit, 1).build().getBytes(StandardCharsets.US_ASCII);
        random.ints(random.nextInt(4), 0, letters.length).forEach(at -> letters[at] = (byte) "NRY".charAt(at % 3));
        MaskedPattern pattern = new MaskedPattern();
        pattern.length = pattern.freeTo = letters.length;
        pattern.setLetters(letters);

        try (Index index = Fixtures.index(List.of(List.of(text)))) {
            Extender extender = new Extender(index, random.nextBoolean() ? 0 : 1000);
            extender.follow(pattern);
            for (int trial = 0; trial < 40; trial++) {
                int offset = random.nextInt(letters.length);
                int position =
                        trial % 4 == 0 ? random.nextInt(text.length()) : offset + trial % 2 * (unit.length() + 1);
                int expected = 0;
                while (offset + expected < letters.length
                        && position + expected < text.length()
                        && allows((char) letters[offset + expected], text.charAt(position + expected))) {
                    expected++;
                }
                assertEquals(expected, extender.between(offset, position));
            }
        }
    }

    private static boolean allows(char wanted, char found) {
        return Map.of('N', "ACGT", 'R', "AG", 'Y', "CT")
                        .getOrDefault(wanted, "" + wanted)
                        .indexOf(found)
                >= 0;
    }
}
