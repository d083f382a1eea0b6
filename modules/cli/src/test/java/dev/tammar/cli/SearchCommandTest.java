package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.Peers;
import dev.tammar.testkit.SequenceBuilder;
import htsjdk.samtools.SAMRecord;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Tests the options, columns and errors of {@code tammar search}. The search module's tests and {@link SearchPeersTest}
 * check that no site is missed.
 */
class SearchCommandTest {
    private static final String GUIDE = "GAGTCCGAGCTGAAGACGTA";
    private static final String HEADER = "query genome contig start end strand differences site";

    @TempDir
    Path folder;

    private Path one;
    private Path two;
    private Path guide;

    /**
     * Writes the genomes. In {@code one}, the guide occurs exactly, with two mismatches, with a DNA bulge and with an
     * RNA bulge.
     */
    @BeforeEach
    void writeInputs() {
        String first = new SequenceBuilder(1)
                .random(96)
                .append("TTTA" + GUIDE + "TGG")
                .random(77)
                .append(Dna.reverseComplement("GACTCCGAGCTGAAGACGNA" + "CAG"))
                .random(77)
                .build();
        String second = new SequenceBuilder(2)
                .random(50)
                .append("GAGTCCGAGTCTGAAGACGTA" + "AGG")
                .random(26)
                .append(Dna.reverseComplement("GAGTCGAGCTGAAGACGTA" + "ACC"))
                .random(30)
                .build();
        one = Inputs.write(folder.resolve("one.fa"), Inputs.fasta(List.of(first, second)));
        two = Inputs.write(folder.resolve("two.fa"), Inputs.fasta(List.of("GAATTC" + "A".repeat(30))));
        guide = Inputs.write(folder.resolve("guide.fa"), ">g\n" + GUIDE + "\n");
    }

    private static void assertRows(String output, String... rows) {
        assertEquals(List.of(rows), output.replace('\t', ' ').lines().toList());
    }

    private String searchGuide(Object... options) {
        return Cli.output("search", one, "--queries", guide, List.of(options));
    }

    @Test
    void bulgesAreLimitedApartFromMismatches() {
        List<Object> call = List.of("search", one, "--queries", guide, "--pam", "NGG,NAG,ACC");
        assertEquals(
                List.of(
                        HEADER + " cigar pam mismatches dna_bulge rna_bulge",
                        "g one c0 101 120 + 0 " + GUIDE + " 20M TGG 0 0 0",
                        "g one c1 51 71 + 1 GAGTCCGAGtCTGAAGACGTA 9M1D11M AGG 0 1 0",
                        "g one c1 104 122 - 1 GAGTCGAGCTGAAGACGTA 5M1I14M ACC 0 0 1"),
                Cli.output(call, "--dna-bulge", 2, "--rna-bulge", 1)
                        .replace('\t', ' ')
                        .lines()
                        .toList());
        // The exact site's PAM is followed by another G. With a bulge, that gives the site a second PAM, and so a
        // second row.
        assertEquals(
                "query\tgenome\td0\td1\td2\td3\ng\tone\t1\t1\t2\t0\n",
                Cli.output(call, "-k", 2, "--dna-bulge", 1, "--count"));
        Cli.assertFails(2, "either edits or bulges", call, "--edits", "--rna-bulge", 1);
        Cli.assertFails(2, "from 0 to 8", call, "--dna-bulge", 9);
        Cli.assertFails(2, "more letters", "search", one, "-q", "ACGT", "-k", 2, "--rna-bulge", 2);
    }

    @Test
    void aSiteCrossesTheOriginInEveryFormat() {
        String rest = new SequenceBuilder(3).random(80).build();
        String ring = "GATGTA" + "TGG" + rest + "GAGTCCGAGTCTGAA";
        Path genome = Inputs.write(folder.resolve("p.fa"), ">ring [topology=circular]\n" + ring + "\n");
        List<Object> call = List.of("search", genome, "--queries", guide, "-k", 2, "--edits", "--pam", "NGG");
        assertEquals(1, Cli.output(call, "--circular", "none").lines().count());
        assertEquals(
                "g p ring 90 6 + 2 GAGTCCGAGtCTGAAGAtGTA 9M1D11M TGG",
                Cli.output(call, "--circular", "ring")
                        .replace('\t', ' ')
                        .lines()
                        .toList()
                        .getLast());
        assertEquals(
                "ring 89 104 g 2 + p\nring 0 6 g 2 + p\n",
                Cli.output(call, "--circular", "all", "--format", "bed").replace('\t', ' '));
        String shared = " * 0 0 " + GUIDE + " * NM:i:1 ";
        assertEquals(
                List.of(
                        "g 0 ring 90 255 9M1D5M6S" + shared + "MD:Z:9^T5 ZD:i:2 ZP:Z:TGG SA:Z:ring,1,+,14S6M,255,1;",
                        "g 2048 ring 1 255 14S6M" + shared + "MD:Z:2T3 ZD:i:2 ZP:Z:TGG SA:Z:ring,90,+,9M1D5M6S,255,1;"),
                Cli.output(call, "--circular", "all", "--format", "sam")
                        .replace('\t', ' ')
                        .lines()
                        .filter(line -> !line.startsWith("@"))
                        .toList());
        Cli.assertFails(1, "no contig chrM", call, "--circular", "chrM");
    }

    @ParameterizedTest
    @CsvSource({"ring, other, ring, p", "ring, ring, ring, p q", "ring, other, p#ring, p", "ring, ring, q#ring, q"})
    void aCircularContigIsNamedAloneOrWithItsGenome(String inP, String inQ, String circular, String genomes) {
        String ring = GUIDE.substring(12) + new SequenceBuilder(3).random(80).build() + GUIDE.substring(0, 12);
        Path p = Inputs.write(folder.resolve("p.fa"), ">" + inP + "\n" + ring + "\n");
        Path q = Inputs.write(folder.resolve("q.fa"), ">" + inQ + "\n" + ring + "\n");

        String sites = Cli.output("search", p, q, "-q", GUIDE, "--circular", circular);

        assertEquals(
                List.of(genomes.split(" ")),
                sites.lines().skip(1).map(row -> row.split("\t", -1)[1]).toList());
    }

    @Test
    void sitesReadInTheQuerysDirectionWithMismatchesInLowerCase() {
        String exact = "g one c0 101 120 + 0 " + GUIDE;
        String inexact = "g one c0 204 223 - 2 GAcTCCGAGCTGAAGACGnA";
        assertRows(searchGuide("-k", 2), HEADER, exact, inexact);
        assertRows(searchGuide(), HEADER, exact);
        assertRows(searchGuide("-k", 2, "--first", 1), HEADER, exact);
        assertRows(searchGuide("-k", 2, "--strand", "reverse"), HEADER, inexact);
        assertRows(searchGuide("-k", 2, "--exact-3prime", 1), HEADER, exact, inexact);
        assertRows(searchGuide("-k", 2, "--exact-3prime", 2), HEADER, exact);
    }

    @Test
    void aPamLiesBesideTheSiteOnEitherSide() {
        String exact = "g one c0 101 120 + 0 " + GUIDE;
        assertRows(searchGuide("-k", 2, "--pam", "NGG"), HEADER + " pam", exact + " TGG");
        assertRows(
                searchGuide("-k", 2, "--pam", "ngg,NAG"),
                HEADER + " pam",
                exact + " TGG",
                "g one c0 204 223 - 2 GAcTCCGAGCTGAAGACGnA CAG");
        assertRows(searchGuide("-k", 2, "--pam", "TTTV", "--pam-side", 5), HEADER + " pam", exact + " TTTA");
    }

    @Test
    void editsFindBulgesOfBothKinds() {
        assertRows(
                searchGuide("-k", 1, "--edits"),
                HEADER + " cigar",
                "g one c0 101 120 + 0 " + GUIDE + " 20M",
                "g one c1 51 71 + 1 GAGTCCGAGtCTGAAGACGTA 9M1D11M",
                "g one c1 104 122 - 1 GAGTCGAGCTGAAGACGTA 5M1I14M");
    }

    @Test
    void countsAndGenomesGoByQueryInTheOrderGiven() {
        List<Object> call = List.of("search", one, two, "-q", "A".repeat(29), "--queries", guide, "-q", "GAATTCAAAAAA");
        assertRows(
                Cli.output(call, "-k", 2, "--count").replace("A".repeat(29), "polyA"),
                "query genome d0 d1 d2",
                "polyA one 0 0 0",
                "polyA two 2 1 1",
                "g one 1 0 1",
                "g two 0 0 0",
                "GAATTCAAAAAA one 0 0 0",
                "GAATTCAAAAAA two 1 0 0");
        assertRows(Cli.output(call, "--genomes"), "query genome", "A".repeat(29) + " two", "g one", "GAATTCAAAAAA two");
    }

    @Test
    void aPalindromeHasARowForEachStrand() {
        assertRows(
                Cli.output("search", two, "-q", "GRATYC"),
                HEADER,
                "GRATYC two c0 1 6 + 0 GAATTC",
                "GRATYC two c0 1 6 - 0 GAATTC");
    }

    @Test
    void bedIsChosenByTheExtension() throws IOException {
        Path bed = folder.resolve("sites.bed");
        searchGuide("-k", 2, "-o", bed);
        assertRows(Files.readString(bed), "c0 100 120 g 0 + one", "c0 203 223 g 2 - one");
    }

    @Test
    void samHasOnePrimaryRecordForEachQuery() {
        Path sam = folder.resolve("sites.sam");
        searchGuide("-q", "C".repeat(20), "-q", "GAGTCCGAGCTGAAGACGTN", "-k", 2, "--edits", "-o", sam);
        List<SAMRecord> records = Alignments.read(sam);
        assertEquals(
                List.of("c0:101+ 20M", "c0:204- 20M", "c1:51+ 9M1D11M", "c1:104- 14M1I5M", "*"),
                records.stream().limit(5).map(Alignments::place).toList());
        assertEquals(
                List.of("c0:101+ 20M", "*", "c0:101+ 20M"),
                Alignments.primaries(sam).stream().map(Alignments::place).toList());
        assertEquals(0, records.get(5).getIntegerAttribute("ZD"));
        Alignments.assertCalmdAgrees(sam, one);
    }

    @Test
    void samTellsApartContigsOfOneName() {
        Path sam = folder.resolve("sites.sam");
        Cli.ok("search", one, two, "-q", "A".repeat(30), "-o", sam);
        assertEquals("two#c0:7+ 30M", Alignments.place(Alignments.read(sam).getFirst()));
    }

    @Test
    void aNameThatWouldStartAFormulaStaysText() {
        Path table = Inputs.write(folder.resolve("primers.csv"), "Name,Sequence\n=1+1," + GUIDE + "\n");
        assertRows(Cli.output("search", one, "--queries", table, "--genomes"), "query genome", "'=1+1 one");
    }

    @Test
    void theSummaryNamesQueriesWithNoSiteAndAPamLeftOnIsPointedOut() {
        String log = Cli.ok("search", one, "--queries", guide, "-q", GUIDE + "TGG", "--pam", "NGG")
                .err();
        assertTrue(log.contains("found 1 site of 2 queries; no site for " + GUIDE + "TGG ("), log);
        assertTrue(log.contains("warning: " + GUIDE + "TGG has no site, and ends in the PAM NGG"), log);
    }

    /** The output is far larger than the heap, and the first query has more sites than a thread can hold at once. */
    @Test
    void millionsOfSitesStreamInOrderThroughASmallHeap() throws IOException {
        int length = 1_500_000;
        Path polyA = Inputs.write(folder.resolve("a.fa"), ">c\n" + "A".repeat(length) + "\n");
        Path bed = folder.resolve("sites.bed");
        ProcessBuilder process = Cli.process("search", polyA, "-q", "W", "-q", "A", "-t", 2, "-o", bed);
        process.command().add(2, "-Xmx128m");
        assertEquals(0, Peers.run(process).exitCode());
        try (BufferedReader lines = Files.newBufferedReader(bed)) {
            for (int row = 0; row < 3 * length; row++) {
                int start = row < 2 * length ? row / 2 : row - 2 * length;
                String rest = row >= 2 * length ? "A\t0\t+" : row % 2 == 0 ? "W\t0\t+" : "W\t0\t-";
                assertEquals("c\t" + start + "\t" + (start + 1) + "\t" + rest + "\ta", lines.readLine());
            }
            assertEquals(-1, lines.read());
        }
    }

    /**
     * The second thread has too many rows to buffer, so it waits for the first, which fails on the full disk. It must
     * not wait for ever.
     */
    @Test
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aFullDiskStopsAThreadThatWaitsToWrite() {
        Path polyA = Inputs.write(folder.resolve("a.fa"), ">c\n" + "A".repeat(400_000) + "\n");
        OutputStream filling = new OutputStream() {
            private int room = 6_000_000;

            @Override
            public void write(int value) throws IOException {
                if (--room < 0) {
                    throw new IOException("No space left on device");
                }
            }
        };
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        String[] call = {"search", polyA.toString(), "-q", "A", "-q", "AA", "-q", "AAA", "-t", "3"};
        assertEquals(1, Main.run(call, filling, new Console(err, false)));
        assertTrue(
                err.toString(StandardCharsets.UTF_8).contains("error: standard output"),
                err.toString(StandardCharsets.UTF_8));
    }

    @Test
    void theRowsAreTheSameForAnyNumberOfThreads() {
        String queries = IntStream.range(0, 3000)
                .mapToObj(seed -> new SequenceBuilder(seed).random(6 + seed % 5).build() + "\n")
                .collect(Collectors.joining());
        List<Object> call = List.of("search", one, "--queries", Inputs.write(folder.resolve("q"), queries), "-k", 1);
        String rows = Cli.output(call, "-t", 1);
        assertTrue(rows.lines().count() > 1000);
        assertEquals(rows, Cli.output(call, "-t", 5));
    }

    @Test
    void positionsPast2To31AreRight() throws IOException {
        String repeat = HugeGenome.FIRST.substring(100, 130);
        String straddling = HugeGenome.TAIL.substring(1490, 1510);
        String overTheGap = "AC" + HugeGenome.TAIL.substring(0, 18);
        long gap = HugeGenome.GAP;
        for (List<String> options : List.of(List.<String>of(), List.of("--edits"))) {
            List<String> queries = List.of("-q", repeat, "-q", Dna.reverseComplement(straddling), "-q", overTheGap);
            assertEquals(
                    List.of(
                            "first 101 130 + 0",
                            "last 2001 2030 + 0",
                            "long " + (gap + 1491) + " " + (gap + 1510) + " - 0",
                            "long " + (gap - 1) + " " + (gap + 18) + " + 2"),
                    Cli.output("search", HugeGenome.index(), queries, "-k", 2, options)
                            .lines()
                            .skip(1)
                            .map(row -> String.join(
                                    " ", List.of(row.split("\t", -1)).subList(2, 7)))
                            .toList());
        }
        long as = (HugeGenome.FIRST + HugeGenome.TAIL + HugeGenome.LAST)
                .chars()
                .filter(base -> base == 'A' || base == 'T')
                .count();
        assertEquals(
                1 + as,
                Cli.output("search", HugeGenome.index(), "-q", "A").lines().count());
        assertRows(Cli.output("search", HugeGenome.index(), "-q", "A", "--count"), "query genome d0", "A huge " + as);
    }

    @Test
    void aBadQueryFileLeavesNoOutput() {
        Path output = folder.resolve("sites.tsv");
        Path tooShort = Inputs.write(folder.resolve("short.fa"), ">g\n" + GUIDE + "\n>stub\nACG\n");
        Cli.assertFails(1, "short.fa: query 2 (stub)", "search", one, "--queries", tooShort, "-k", 3, "-o", output);
        Cli.assertFails(1, "absent.fa", "search", one, "--queries", folder.resolve("absent.fa"), "-o", output);
        Cli.assertFails(1, "guide.fa", "search", one, "--queries", guide, "-o", guide);
        assertFalse(Files.exists(output));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "-k 1, --queries FILE or -q SEQ",
        "-q ACGT -k 4, 4 letters",
        "-q ACGT -k -1, differences",
        "-q primers.fa, IUPAC",
        "-q ACGT --pam NGZ, NGZ",
        "-q ACGT --pam-side 5, needs --pam",
        "-q ACGT --pam NGG --pam-side 4, 3 or 5",
        "-q ACGT --exact-3prime -1, 0 or more",
        "-q ACGT --first 0, 1 or more",
        "-q ACGT --count --genomes, not both",
        "-q ACGT --count --first 1, first",
        "-q ACGT --genomes --format bed, BED"
    })
    void aWrongCallExits2(String options, String cause) {
        Cli.assertFails(2, cause, "search", one, List.of(options.split(" ", -1)));
    }
}
