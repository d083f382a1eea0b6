package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.Peers;
import dev.tammar.testkit.SequenceBuilder;
import htsjdk.samtools.SAMRecord;
import htsjdk.samtools.SamReader;
import htsjdk.samtools.SamReaderFactory;
import htsjdk.samtools.ValidationStringency;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Compares the options that {@code map} takes from bwa with bwa itself, on reads that have only one correct alignment.
 */
class BwaOptionsTest {
    private static final String ONE = new SequenceBuilder(1).random(6000).build();
    private static final String COPY = changed(ONE.substring(1000, 1300), 60, 90, 200);
    private static final String TWO = new SequenceBuilder(2)
            .random(500)
            .append(Dna.reverseComplement(COPY))
            .random(500)
            .build();
    private static final String ALT = changed(ONE.substring(3000, 3600), 130, 160, 440);
    private static final String GENOME =
            ">one first\tcontig\n" + ONE + "\n>two\n" + TWO + "\n>one_alt other version\n" + ALT + "\n";

    @TempDir
    static Path shared;

    private static Path fasta;
    private static Path reads;

    @TempDir
    Path folder;

    /** Returns a copy of {@code bases} with a substitution at each of the 0-based positions. */
    private static String changed(String bases, int... places) {
        StringBuilder changed = new StringBuilder(bases);
        Arrays.stream(places).forEach(at -> changed.setCharAt(at, bases.charAt(at) == 'A' ? 'C' : 'A'));
        return changed.toString();
    }

    @BeforeAll
    static void writeTheFiles() {
        fasta = Inputs.write(shared.resolve("ref.fa"), GENOME);
        Inputs.write(
                shared.resolve("ref.fa.alt"), "@SQ\tSN:one\tLN:6000\none_alt\t0\tone\t3001\t60\t600M\t*\t0\t0\t*\t*\n");
        List<String> bases = List.of(
                ONE.substring(1020, 1140),
                "N".repeat(20) + ONE.substring(1100, 1160) + ONE.substring(1162, 1250),
                ALT.substring(100, 200) + "N".repeat(20),
                ONE.substring(3400, 3500),
                ONE.substring(200, 260) + ONE.substring(5000, 5100),
                ONE.substring(2000, 2060) + "N" + ONE.substring(2060, 2120));
        reads = Inputs.write(
                shared.resolve("reads.fq"),
                bases.stream()
                        .map(read ->
                                "@r" + bases.indexOf(read) + "\n" + read + "\n+\n" + "I".repeat(read.length()) + "\n")
                        .collect(Collectors.joining()));
        Cli.ok("index", fasta);
    }

    /**
     * Normalises SAM records for comparison with bwa's. It sorts the tags, and removes MAPQ (also inside {@code SA}),
     * {@code XS} and {@code ZK}.
     */
    private static List<String> comparable(String sam) {
        return Alignments.body(sam).stream()
                .map(line -> {
                    List<String> fields = List.of(line.split("\t", -1));
                    Stream<String> tags = fields.stream()
                            .skip(11)
                            .filter(tag -> !Set.of("ZK", "XS").contains(tag.substring(0, 2)))
                            .map(tag -> tag.startsWith("SA") ? tag.replaceAll(",\\d+(,\\d+;)", "$1") : tag)
                            .sorted();
                    return fields.subList(0, 4) + " " + fields.subList(5, 11) + " " + tags.toList();
                })
                .toList();
    }

    @Test
    void eachOptionGivesBwasRecords() {
        Peers.output("bwa", "index", fasta);
        for (String options : List.of(
                "-v 1", "-a", "-aY", "-jV", "-M", "-5SP", "-h 0", "-h0,1", "-A2", "-B 3 -O 5,7 -E2,1 -L 4,6 -T 70")) {
            List<String> words = List.of(options.split(" ", -1));
            Object[] call = Stream.of(List.of("mem"), words, List.of(fasta, reads))
                    .flatMap(List::stream)
                    .toArray();
            assertEquals(
                    comparable(Peers.output("bwa", call)), comparable(Cli.output("map", words, fasta, reads)), options);
        }
    }

    /** Tests {@code -u} and {@code -z} against fixed values, as Debian's bwa is too old to have them. */
    @Test
    void otherLociAreScoredAndCutOffAsAsked() {
        assertTrue(Cli.output("map", "-u", fasta, reads).contains("\tXB:Z:two,-661,120M,2,110,0;\n"));
        assertTrue(Cli.output("map", "-z", 0.91, fasta, reads).contains("\tXA:Z:two,-661,120M,2;\n"));
        assertFalse(Cli.output("map", "-z", 0.92, fasta, reads).contains("two,-661"));
    }

    @ParameterizedTest
    @CsvSource({"bam,-V", "bam,-a", "cram,-V", "cram,-a", "cram,-aY"})
    void everyFormatHoldsTheSameRecords(String format, String option) throws IOException {
        Path sam = folder.resolve("out.sam");
        Path other = folder.resolve("out." + format);
        Cli.ok("map", option, fasta, reads, "-o", sam);
        Cli.ok("map", option, fasta, reads, "-o", other);
        Path copy = Inputs.write(folder.resolve("ref.fa"), GENOME);
        Peers.output("samtools", "faidx", copy);
        assertEquals(
                comparable(Peers.output("samtools", "view", sam)),
                comparable(Peers.output("samtools", "view", "-T", copy, other)));
        try (SamReader reader = SamReaderFactory.make()
                .validationStringency(ValidationStringency.STRICT)
                .referenceSequence(copy)
                .open(other)) {
            assertEquals(
                    Alignments.read(sam).stream().map(SAMRecord::getSAMString).toList(),
                    reader.iterator().stream().map(SAMRecord::getSAMString).toList());
        }
    }

    @Test
    void theAltFileIsFoundBesideTheIndexOrNamedOrNotNeeded() {
        String expected = Cli.output("map", fasta, reads).replaceAll("@PG.*", "");
        assertTrue(
                expected.matches("(?s).*SN:two\tLN:1300\tM5:\\w+\n@SQ\tSN:one_alt\tLN:600\tM5:\\w+\tAH:\\*\n.*"),
                expected);
        assertEquals(expected, Cli.output("map", fasta + ".tammar", reads).replaceAll("@PG.*", ""));

        Path bare = Inputs.write(folder.resolve("bare.fa"), GENOME);
        Path names = Inputs.write(folder.resolve("names.gz"), "\uFEFFone_alt\r\nHLA-A*01:01\r\n");
        Cli.Run named = Cli.ok("map", bare, reads, "--alt", names);
        assertEquals(expected, named.out().replaceAll("@PG.*", ""));
        assertTrue(named.err().contains("lacks the ALT contig HLA-A*01:01"), named.err());
        assertEquals(expected, Cli.output("map", bare, reads).replaceAll("@PG.*", ""));
        Cli.Run ignored = Cli.ok("map", "-j", fasta, reads);
        assertFalse(ignored.err().contains("warning") || ignored.out().contains("AH:"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "one_alt 0 one 3001|line 1",
                ">one_alt|line 1",
                "@SQ\tSN:one_alt|only header",
                "chr1_alt|names no contig",
                "'one\ntwo\none_alt'|every contig"
            })
    void aMalformedAltFileIsRefusedBeforeAnyOutput(String content, String cause) {
        Path file = Inputs.write(folder.resolve("bad.alt"), content + "\n");
        Cli.assertFails(1, cause, "map", fasta, reads, "--alt", file);
        assertEquals("", Cli.run("map", fasta, reads, "--alt", file).out());
    }

    @ParameterizedTest
    @ValueSource(strings = {"ring.fa", "ring.fa.gz"})
    void aCircularContigIsNamedOrSaysSo(String name) {
        Path ring = Inputs.write(
                folder.resolve(name), ">empty\n>two\n" + TWO + "\n>ring length=6000 circular=true\n" + ONE + "\n");
        Path read = Inputs.write(folder.resolve("read.fa"), ">r\n" + ONE.substring(5920) + ONE.substring(0, 12) + "\n");
        Cli.ok("index", ring);
        for (String reference : List.of(ring.toString(), ring + ".tammar")) {
            Cli.Run linear = Cli.ok("map", reference, read, "--circular", "none");
            assertEquals(2, Alignments.body(Cli.output("map", reference, read)).size());
            assertEquals(1, Alignments.body(linear.out()).size());
        }
        for (String names : List.of("ring", "two,ring", "all")) {
            Cli.Run circular = Cli.ok("map", ring, read, "--circular", names);
            assertTrue(circular.out().contains("r\t2048\tring\t1\t60\t80H12M\t"), circular.out());
        }
        Cli.assertFails(1, "no contig chrM", "map", ring, read, "--circular", "ring,chrM");
        assertEquals("", Cli.run("map", ring, read, "--circular", "chrM").out());
    }

    @Test
    void descriptionsNeedTheFasta() {
        assertTrue(Cli.output("map", "-V", fasta + ".tammar", reads).contains("\tXR:Z:first contig"));
        Path alone = folder.resolve("alone.tammar");
        Cli.ok("index", fasta, "-o", alone);
        Cli.assertFails(1, "give the FASTA", "map", "-V", alone, reads);
    }

    @Test
    void headerLinesAreAddedAndTheHeaderStaysTrue() {
        Path dictionary = Inputs.write(
                folder.resolve("ref.dict"),
                "@HD\tVN:1.0\tSO:coordinate\n@SQ\tSN:two\tLN:1300\tAS:test\n@RG\tID:a\tSM:s\n@PG\tID:tammar\tPN:earlier\nno header line\n");
        Path tagged = Inputs.write(folder.resolve("tagged.fa"), ">r RG:Z:a\n" + ONE.substring(0, 60) + "\n");
        Path out = folder.resolve("out.bam");
        Cli.ok("map", fasta, tagged, "-C", "-H", dictionary, "-H", "@CO\\tone\\n@CO\\ttwo", "-o", out);
        SAMRecord record = Alignments.read(out).getFirst();
        assertEquals("s", record.getReadGroup().getSample());
        assertEquals("unsorted", record.getHeader().getSortOrder().name());
        assertEquals("test", record.getHeader().getSequence("two").getAssembly());
        assertEquals("tammar", record.getHeader().getProgramRecord("tammar.1").getProgramName());
        assertEquals(List.of("@CO\tone", "@CO\ttwo"), record.getHeader().getComments());

        Cli.assertFails(1, "1300 bases", "map", fasta, reads, "-H", "@SQ\\tSN:two\\tLN:9");
        Cli.assertFails(1, "no contig three", "map", fasta, reads, "-H", "@SQ\\tSN:three\\tLN:9");
        Cli.assertFails(1, "differs", "map", fasta, reads, "-H", dictionary, "-R", "@RG\\tID:a\\tSM:other");
        Cli.assertFails(1, "line 1", "map", fasta, reads, "-H", reads);
        Cli.assertFails(1, "absent.txt", "map", fasta, reads, "-H", folder.resolve("absent.txt"));
        Cli.assertFails(1, "also an input", "map", fasta, reads, "-H", dictionary, "-o", dictionary);
    }

    @Test
    void aBareHStillAsksForHelp() {
        String help = Cli.output("map", "--help");
        assertEquals(help, Cli.output("map", "-h"));
        assertEquals(help, Cli.output("map", "-h", fasta, reads));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(
            delimiter = '|',
            value = {
                "-A 0|-A: the score",
                "-O 6,-1|-O: the penalty",
                "-E 0|-E: the penalty",
                "-L 5,5,5|-L: give one",
                "-U -1|-U",
                "-h -1|-h",
                "-z 2|-z",
                "--n-penalty -1|--n-penalty",
                "--preset modern|modern",
                "--circular ,one|empty",
                "-H @CO|header line"
            })
    void aValueThatMakesNoSenseExits2(String options, String cause) {
        Cli.assertFails(2, cause, "map", fasta, reads, List.of(options.split(" ", -1)));
    }
}
