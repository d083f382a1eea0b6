package dev.tammar.core.internal.text;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.TammarException;
import dev.tammar.testkit.BruteForce;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Flat;
import dev.tammar.testkit.NastyTexts;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PackedTextTest {
    static Stream<List<String>> texts() {
        return Stream.concat(NastyTexts.all(1).stream(), LongStream.range(0, 30).mapToObj(NastyTexts::random));
    }

    /** Appends in pieces of random size, as a reader of lines does. */
    private static PackedText pack(List<String> contigs) {
        SplittableRandom random = new SplittableRandom(contigs.hashCode());
        try (TextBuilder builder = new TextBuilder()) {
            builder.startGenome("g");
            for (int contig = 0; contig < contigs.size(); contig++) {
                byte[] letters = ascii(contigs.get(contig));
                int from = 0;
                while (from < letters.length) {
                    int to = Math.min(letters.length, from + random.nextInt(80));
                    builder.append(letters, from, to);
                    from = to;
                }
                assertEquals(letters.length > 0, builder.endContig("c" + contig));
            }
            return builder.build();
        }
    }

    private static byte[] ascii(String letters) {
        return letters.getBytes(StandardCharsets.US_ASCII);
    }

    @ParameterizedTest(name = "text {index}")
    @MethodSource("texts")
    void everyPositionReadsAsInTheString(List<String> contigs) {
        String flat = Flat.of(contigs);
        try (PackedText text = pack(contigs)) {
            assertEquals(flat.length(), text.length());
            assertEquals(flat.chars().filter(c -> Dna.isBase((char) c)).count(), text.countBases());
            for (int i = 0; i < flat.length(); i++) {
                int suffixLength = BruteForce.lce(flat, i, i);
                assertEquals(flat.charAt(i) == Flat.SEPARATOR ? Breaks.SEPARATOR : flat.charAt(i), text.letter(i));
                assertEquals(suffixLength, text.suffixLength(i));
                assertEquals(Math.min(suffixLength, 256), text.suffixLength(i, 256));
                assertEquals(Math.min(suffixLength, 600), text.suffixLength(i, 600));
                assertTrue(text.breaks().isNear(i) || suffixLength >= Breaks.CLEAR_SPAN);
                assertEquals(LetterWords.bases(flat, i), text.window(i));
                assertEquals(LetterWords.others(flat, i), text.breakMask(i));
            }
        }
    }

    @ParameterizedTest(name = "text {index}")
    @MethodSource("texts")
    void contigsKeepTheirPlaceLettersAndDigest(List<String> contigs) throws NoSuchAlgorithmException {
        List<String> kept = contigs.stream().filter(contig -> !contig.isEmpty()).toList();
        try (PackedText text = pack(contigs)) {
            Contigs table = text.contigs();
            assertEquals(kept.size(), table.count());
            for (int contig = 0; contig < kept.size(); contig++) {
                byte[] letters = ascii(kept.get(contig));
                int skipped = letters.length / 3;
                byte[] copy = Arrays.copyOf(Arrays.copyOf(letters, skipped), letters.length);
                text.copyLetters(table.start(contig) + skipped, letters.length - skipped, copy, skipped);
                assertArrayEquals(letters, copy);
                assertEquals(letters.length, table.length(contig));
                assertEquals(contig, table.contigAt(table.start(contig)));
                assertEquals(contig, table.contigAt(table.end(contig)));
                assertEquals(
                        HexFormat.of()
                                .formatHex(MessageDigest.getInstance("MD5").digest(letters)),
                        ContigDigests.of(text, contig));
            }
        }
    }

    @Test
    void aNameMayRepeatBetweenGenomesButNotWithinOne() {
        try (TextBuilder builder = new TextBuilder()) {
            for (String genome : List.of("left", "right")) {
                builder.startGenome(genome);
                for (int contig = 0; contig < 100; contig++) {
                    builder.append(ascii("AC"), 0, 2);
                    builder.endContig("contig_" + contig);
                }
            }
            try (PackedText text = builder.build()) {
                assertEquals("left#contig_99", text.contigs().uniqueName(99));
                assertEquals("right#contig_0", text.contigs().uniqueName(100));
            }
        }
        try (TextBuilder builder = new TextBuilder()) {
            builder.startGenome("g");
            builder.append(ascii("AC"), 0, 2);
            builder.endContig("twin");
            builder.append(ascii("AC"), 0, 2);
            assertTrue(assertThrows(TammarException.class, () -> builder.endContig("twin"))
                    .getMessage()
                    .contains("twin"));
        }
    }
}
