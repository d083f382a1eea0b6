package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.Peers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Tests that every command gives the same result however its input is encoded, formatted, compressed or piped. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@Isolated("it changes the default locale")
class InputFormsTest {
    private static final Pattern LETTERS = Pattern.compile("(?m)^[ACGTNR]+$");

    @TempDir
    Path folder;

    private Calls calls;

    @BeforeEach
    void writeInputs() {
        calls = new Calls(folder);
    }

    /**
     * Returns a path for the file in this form. All forms use one file name, in different folders, so that the genome's
     * name is the same.
     */
    private Path place(Object form) {
        return folder.resolve(form + " é").resolve("my génome");
    }

    private String cleanResult(String call, String text) throws IOException {
        String result = calls.run(call, Inputs.write(place("clean"), text)).out();
        assertTrue(result.lines().count() > 2, result);
        return result;
    }

    private void assertEveryFormIsClean(String call, String clean, Map<String, String> typed) throws IOException {
        String expected = cleanResult(call, clean);
        for (FileForm form : FileForm.values()) {
            assertEquals(
                    expected, calls.run(call, form.write(place(form), clean)).out(), form.name());
        }
        for (var form : typed.entrySet()) {
            assertNotEquals(clean, form.getValue(), form.getKey());
            Path file = Inputs.write(place(form.getKey()), form.getValue());
            assertEquals(expected, calls.run(call, file).out(), form.getKey());
        }
    }

    private static String lowerCaseRna(String text) {
        return LETTERS.matcher(text)
                .replaceAll(line -> line.group().toLowerCase(Locale.ROOT).replace('t', 'u'));
    }

    @ParameterizedTest
    @MethodSource("dev.tammar.cli.Calls#onGenome")
    void aGenome(String call) throws IOException {
        String clean = Calls.GENOME;
        Map<String, String> typed = Map.of(
                "lower case", clean.toLowerCase(Locale.ROOT),
                "GenBank", asGenBank(Calls.CONTIGS),
                "GFF", "##gff-version 3\nc0\tx\tgene\t1\t9\t.\t+\t.\tID=a\n##FASTA\n" + clean,
                "from a web page", clean.replaceAll(">c.", "$0\u00A0à\u00A0b").replaceAll("[A-Z]{10}", "$0\u00A0"),
                "narrow", clean.replaceAll("[A-Z]{7}", "$0\n"),
                "pasted", clean.replaceAll("([A-Z]{10})([A-Z]{10})", "  61 $1 $2 80\n"),
                "comments",
                        ";made by hand\n"
                                + clean.replace(">c0", ">c0 the first\n;ACGT").replace(">c1", ">c1\tx y"));
        assertEveryFormIsClean(call, clean, typed);
        // Ignore M5, as a contig's MD5 is computed from its letters as written.
        assertEquals(
                cleanResult(call, clean).replaceAll("M5:\\w+", "M5"),
                calls.run(call, Inputs.write(place("RNA"), lowerCaseRna(clean)))
                        .out()
                        .replaceAll("M5:\\w+", "M5"));
    }

    private static String asGenBank(List<String> contigs) {
        return IntStream.range(0, contigs.size())
                .mapToObj(contig ->
                        "LOCUS       c" + contig + " " + contigs.get(contig).length() + " bp DNA\nORIGIN\n        1"
                                + contigs.get(contig).toLowerCase(Locale.ROOT).replaceAll(".{1,10}", " $0") + "\n//\n")
                .collect(Collectors.joining());
    }

    @ParameterizedTest
    @MethodSource("dev.tammar.cli.Calls#onReads")
    void reads(String call) throws IOException {
        String clean = Calls.READS;
        Map<String, String> typed = Map.of(
                "lower case RNA", lowerCaseRna(clean),
                "wrapped", clean.replaceAll("(?m)^(.{30})(.{28})$", "$1\n$2"),
                "repeated name", clean.replaceAll("(?m)^@(r.*)\n(.*)\n\\+$", "@$1\n$2\n+$1"),
                "dots", clean.replace('N', '.'),
                "suffixes", clean.replaceAll("(?m)^@r.*", "$0/1\t1:N:0 x"));
        assertEveryFormIsClean(call, clean, typed);
        assertTrue(cleanResult(call, clean).contains("\nr*:|5\t"));
    }

    @ParameterizedTest
    @MethodSource("dev.tammar.cli.Calls#onCopiedReads")
    void copiedReads(String call) throws IOException {
        String clean = Calls.READS;
        Map<String, String> typed = Map.of(
                "wrapped", clean.replaceAll("(?m)^(.{30})(.{28})$", "$1\n$2"),
                "repeated name", clean.replaceAll("(?m)^@(r.*)\n(.*)\n\\+$", "@$1\n$2\n+$1"));

        assertEveryFormIsClean(call, clean, typed);
    }

    @ParameterizedTest
    @MethodSource("dev.tammar.cli.Calls#onReads")
    void readsAsFastaOrUnalignedBam(String call) throws IOException {
        String expected = cleanResult(call, Calls.READS);
        Path fasta = Inputs.write(place("fasta"), Calls.READS.replaceAll("@(r.*\n.*\n)\\+\n.*\n", ">$1"));
        assertEquals(firstColumns(expected), firstColumns(calls.run(call, fasta).out()));

        Path bam = folder.resolve("unaligned");
        Peers.output("samtools", "import", "-0", folder.resolve("reads.fq"), "-O", "bam", "-o", bam);
        assertEquals(expected, calls.run(call, bam).out());
    }

    /** Returns SAM text with each record cut off before its QUAL column. */
    private static String firstColumns(String sam) {
        return sam.replaceAll("(?m)^((?:[^\t\n]*\t){10}).*", "$1");
    }

    @ParameterizedTest
    @MethodSource("dev.tammar.cli.Calls#onReference")
    void anIndexMappedReadCompressedOrPiped(String call) throws IOException {
        String expected = cleanResult(call, Calls.GENOME);
        Path index = folder.resolve("index");
        Cli.ok("index", place("clean"), "-o", index);
        byte[] plain = Files.readAllBytes(index);
        byte[] packed = FileForm.GZIP.compress(plain);
        assertEquals(expected, calls.run(call, index, "--in-memory").out());
        for (Path file : List.of(
                index,
                Files.write(folder.resolve("packed"), packed),
                FileForm.pipe(folder.resolve("piped"), plain),
                FileForm.pipe(folder.resolve("packed and piped"), packed))) {
            assertEquals(expected, calls.run(call, file).out(), file.toString());
        }
    }

    /** These locales are tried because Turkish has a dotless i and a decimal comma, and Arabic has its own digits. */
    @ParameterizedTest
    @MethodSource("dev.tammar.cli.Calls#onGenome")
    void anyLocale(String call) throws IOException {
        String expected = cleanResult(call, Calls.GENOME);
        Locale usual = Locale.getDefault();
        try {
            for (String tag : List.of("tr-TR", "ar-EG")) {
                Locale.setDefault(Locale.forLanguageTag(tag));
                assertEquals(expected, calls.run(call, place("clean")).out(), tag);
            }
        } finally {
            Locale.setDefault(usual);
        }
    }

    @ParameterizedTest
    @MethodSource("dev.tammar.cli.Calls#onGenome")
    void anEmptyContigIsLeftOutWithAWarning(String call) throws IOException {
        Cli.Run run = calls.run(call, Inputs.write(place("empty"), Calls.GENOME.replace(">c1", ">void\n>c1")));
        assertEquals(cleanResult(call, Calls.GENOME), run.out());
        assertEquals(
                1,
                run.err()
                        .lines()
                        .filter(line -> line.matches(".*warning.*void.*"))
                        .count(),
                run.err());
    }

    @ParameterizedTest
    @MethodSource("dev.tammar.cli.Calls#onGenome")
    void theIndexOfAFastaThatHasChangedIsNotUsed(String call) throws IOException {
        String older = Calls.GENOME.replace('A', 'C');
        Path fasta = Inputs.write(place("changed"), older);
        Cli.ok("index", fasta);
        FileTime date = Files.getLastModifiedTime(fasta);
        Files.setLastModifiedTime(Inputs.write(fasta, Calls.GENOME), date);
        assertEquals(cleanResult(call, Calls.GENOME), calls.run(call, fasta).out());
    }

    /**
     * Root can write to a read-only folder, so the test also checks that the folder's modification time is unchanged.
     */
    @ParameterizedTest
    @MethodSource("dev.tammar.cli.Calls#onGenome")
    void theFolderOfAGenomeMayBeReadOnly(String call) throws IOException {
        String expected = cleanResult(call, Calls.GENOME);
        Path fasta = Inputs.write(place("read-only"), Calls.GENOME);
        Path home = fasta.getParent();
        for (boolean indexed : new boolean[] {false, true}) {
            if (indexed) {
                Cli.ok("index", fasta);
            }
            Files.setLastModifiedTime(home, FileTime.fromMillis(0));
            assertTrue(home.toFile().setWritable(false, false));
            Cli.Run run = calls.run(call, fasta);
            assertTrue(home.toFile().setWritable(true));
            assertEquals(expected, run.out());
            assertFalse(run.err().contains("not using"), run.err());
            assertEquals(0, Files.getLastModifiedTime(home).toMillis());
        }
    }
}
