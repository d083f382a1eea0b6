package dev.tammar.io.internal.fasta;

import static dev.tammar.io.internal.IoFixtures.assertRefused;
import static dev.tammar.io.internal.IoFixtures.input;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.text.ContigDigests;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.text.TextBuilder;
import dev.tammar.io.internal.IoFixtures;
import dev.tammar.io.internal.input.Input;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.SequenceBuilder;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FastaReaderTest {
    static List<String> records(Input input, int step) {
        SequenceReader fasta = SequenceReader.ofGenome(input);
        List<String> records = new ArrayList<>();
        byte[] letters = new byte[step];
        while (fasta.nextRecord()) {
            StringBuilder record = new StringBuilder(fasta.name()).append('=');
            for (int count; (count = fasta.read(letters, 0, step)) > 0; ) {
                record.append(new String(letters, 0, count, StandardCharsets.US_ASCII));
            }
            records.add(record.toString());
        }
        return records;
    }

    private static PackedText genome(String fasta, Progress progress) {
        try (TextBuilder text = new TextBuilder()) {
            GenomeReader.read(SequenceReader.ofGenome(input(fasta)), "g", text, progress);
            return text.build();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ">a*:|1 note\nACGTACGTAC\n>b\nNNRNNN\n",
                "\n\n> a*:|1\tnote \nacgu \n\nACGUac\n>b\n-*rxX.",
                ";first\n>a*:|1\n;second > ACGT\n   1 acgta cgtac 10\n>b\r\nNNR\rNNN\r\n\032",
                "\uFEFF>a*:|1\nACGTA\u00A0CGTAC\n\uFEFF>b\nNNRNNN\n"
            })
    void readsEveryFormAsTheCleanFile(String fasta) {
        assertEquals(List.of("a*:|1=ACGTACGTAC", "b=NNRNNN"), records(input(fasta), 64));
        assertEquals(List.of("a*:|1=ACGTACGTAC", "b=NNRNNN"), records(IoFixtures.trickle(IoFixtures.utf8(fasta)), 3));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 60, 1_000_000})
    void readsAnyLineWidthAcrossBuffers(int width) {
        Random random = new Random(width);
        StringBuilder fasta = new StringBuilder();
        List<String> expected = new ArrayList<>();
        for (int contig = 0; contig < 40; contig++) {
            StringBuilder letters = new StringBuilder();
            fasta.append("\n>c").append(contig).append('\n');
            for (int i = random.nextInt(20_000); i > 0; i--) {
                char letter = "ACGTacgtNnRy".charAt(random.nextInt(i % 50 == 0 ? 12 : 8));
                letters.append(Character.toUpperCase(letter));
                fasta.append(letter).append(i % width == 0 ? "\n" : "");
            }
            expected.add("c" + contig + "=" + letters);
        }
        assertEquals(expected, records(input(fasta.toString()), 4099));
    }

    /**
     * Long runs of plain bases are packed in parallel, and the irregular text between them is parsed in order. The
     * result must equal that of parsing everything in order.
     */
    @Property(tries = 60, seed = "1")
    void packsAheadWhatItWouldReadInOrder(@ForAll long seed) {
        Random random = new Random(seed);
        String fasta = longRunsBetweenOddities(random);
        try (TextBuilder builder = new TextBuilder()) {
            GenomeReader.read(
                    SequenceReader.ofGenome(
                            Input.of("in", new ByteArrayInputStream(IoFixtures.utf8(fasta)), 1 + random.nextInt(3))),
                    "g",
                    builder,
                    Progress.NONE);
            try (PackedText text = builder.build()) {
                Contigs contigs = text.contigs();
                assertEquals(
                        records(input(fasta), 4099),
                        IntStream.range(0, contigs.count())
                                .mapToObj(contig -> "c" + contig + "="
                                        + text.letters(contigs.start(contig), contigs.length(contig)))
                                .toList());
            }
        }
        TammarException refusal = assertThrows(TammarException.class, () -> genome(fasta + "\nACE", Progress.NONE));
        assertTrue(
                refusal.getMessage()
                        .contains("line " + (fasta + "\nACE").lines().count() + ": "),
                refusal::getMessage);
    }

    private static String longRunsBetweenOddities(Random random) {
        StringBuilder fasta = new StringBuilder(">c0\n");
        // Make some inputs several megabytes long, as only then do several threads pack.
        int longestRun = random.nextInt(6) == 0 ? 700_000 : 70_000;
        for (int run = 0, contigs = 1; run < 12; run++) {
            int width = random.nextBoolean() ? 1 + random.nextInt(100) : Integer.MAX_VALUE;
            String bases = new SequenceBuilder(random.nextLong())
                    .random(1 + random.nextInt(longestRun), "ACGTacgt")
                    .build();
            for (int i = 0; i < bases.length(); i++) {
                fasta.append(i % width == width - 1 ? "\n" : "").append(bases.charAt(i));
            }
            String[] oddities = {"NNN", "u", " ", "\r\n\n", "\n;" + bases + "\n", "\n>c" + contigs + " " + bases + "\nA"
            };
            int kind = random.nextInt(oddities.length);
            fasta.append(oddities[kind]);
            contigs += kind == oddities.length - 1 ? 1 : 0;
        }
        return fasta.toString();
    }

    @Test
    void translatesWordsAsItDoesSingleBytes() {
        for (int value = 0; value < 256; value++) {
            for (int at = 0; at < 8; at++) {
                byte[] bytes = IoFixtures.utf8("ACGTacgtA");
                bytes[at] = (byte) value;
                byte letter = Letters.of(bytes[at]);
                assertEquals(letter == Letters.NONE ? at : 9, Letters.translate(bytes, 0, 9));
                assertEquals(letter == Letters.NONE ? (byte) value : letter, bytes[at]);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                ">p~MKVLE|line 2: 'L' is not a DNA letter: this looks like protein",
                "LOCUS       X 5 bp|GenBank",
                "<!DOCTYPE html>|HTML",
                "@r~ACGT~+~IIII|the reference comes first",
                "ACGT|starts with a >name line",
                ";c~ACGT~>a~A|line 2: text before the first >",
                ">a~ACGT>b~AC|line 2: '>' inside",
                ">~ACGT|line 1: the > line has no name",
                ">a~AC~>a again~GT|line 3: two contigs are named a",
                ">a~T01230123012301230123|colour space",
                ">a~40 40 38~>b~12|numbers but no sequence",
                ">a~|no sequence",
                "~|no sequence"
            })
    void refusesWhatIsNoGenome(String fasta, String cause) {
        assertRefused(() -> genome(fasta.replace('~', '\n'), Progress.NONE), "in: ", cause);
    }

    @Test
    void leavesOutEmptyContigsWithAWarningAndKeepsThoseOfN() {
        IoFixtures.Warnings warnings = new IoFixtures.Warnings();
        try (PackedText text = genome(">void\n>gap\n" + "N".repeat(1 << 14) + "\n>last\nAC", warnings)) {
            assertEquals(List.of("in: contig void is empty and is left out"), warnings.heard);
            assertEquals(
                    List.of("gap", "last"),
                    List.of(text.contigs().name(0), text.contigs().name(1)));
            assertEquals(1 << 14, text.contigs().length(0));
        }
    }

    @ParameterizedTest
    @ValueSource(chars = {'A', 'N'})
    void refusesAnEndlessGenomeOnceItOutgrowsTheMemory(char letter) {
        try (TextBuilder text = new TextBuilder(3 << 20)) {
            assertRefused(
                    () -> GenomeReader.read(
                            SequenceReader.ofGenome(IoFixtures.endless(">a\n", letter)), "g", text, Progress.NONE),
                    "in: ",
                    "3M of memory");
        }
    }

    /**
     * The first letter that needs normalising, such as X or U, is put before, at and after the boundaries of words and
     * buffers.
     */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 31, 32, 77, 16_384, 40_001})
    void theDigestIsOfTheLettersAsWritten(int plain) throws NoSuchAlgorithmException {
        String start =
                new SequenceBuilder(plain).random(plain, "ACGTACGTACGTACGTNR").build();
        List<String> contigs =
                List.of("ACGTN", start + "x" + start, start, "N" + start + "acgu", start + "-*." + start);
        try (PackedText text =
                genome(Inputs.fasta(contigs.stream().map(contig -> contig + "A").toList()), Progress.NONE)) {
            ContigDigests.store(text, 1);
            for (int contig = 0; contig < contigs.size(); contig++) {
                byte[] written = IoFixtures.utf8(contigs.get(contig).toUpperCase(Locale.ROOT) + "A");
                assertEquals(
                        HexFormat.of()
                                .formatHex(MessageDigest.getInstance("MD5").digest(written)),
                        ContigDigests.of(text, contig));
                assertEquals(contig != 0 && contig != 2, ContigDigests.isRespelled(text, contig));
            }
        }
    }

    @Test
    void refusesAnEndlessTitle() {
        assertRefused(() -> records(IoFixtures.endless(">", 'x'), 8), "line 1", "16,777,216");
    }

    @ParameterizedTest
    @CsvSource({"'',32", "'',10", ";,65"})
    void refusesEndlessTextWithNoSequence(String start, int filler) {
        assertRefused(() -> records(IoFixtures.endless(">a\nAC\n" + start, (char) filler), 8), "hold no sequence");
    }
}
