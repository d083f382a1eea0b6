package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.Peers;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.SharedFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Tests the options, columns and errors of {@code tammar amplicons}, and compares it with other tools.
 * {@code ProductFinderTest} checks that no product is missed.
 */
class AmpliconsCommandTest {
    private static final String HEADER =
            "pair genome contig start end strand length forward_differences reverse_differences";
    private static final String RING = new SequenceBuilder(1).random(500).build();
    private static final String FORWARD = RING.substring(100, 120);
    private static final String REVERSE = Dna.reverseComplement(RING.substring(280, 300));

    @TempDir
    Path folder;

    private Path one;
    private Path two;
    private Path primers;

    /**
     * Writes two genomes and two pairs. The pair "=in" amplifies both genomes, the second on the reverse strand with a
     * mismatch. The pair "out" spans the origin of the first.
     */
    @BeforeEach
    void writeInputs() {
        one = Inputs.write(folder.resolve("one.fa"), ">ring\n" + RING + "\n");
        String changed = RING.substring(50, 105) + "N" + RING.substring(106, 320);
        two = Inputs.write(folder.resolve("two.fa"), ">piece\n" + Dna.reverseComplement(changed) + "\n");
        primers = Inputs.write(
                folder.resolve("primers.csv"),
                "Name,Forward,Reverse\n=in," + FORWARD + "," + REVERSE + "\nout," + RING.substring(400, 420) + ","
                        + Dna.reverseComplement(RING.substring(20, 40)) + "\n");
    }

    private static void assertRows(String output, String... rows) {
        assertEquals(List.of(rows), output.replace('\t', ' ').lines().toList());
    }

    @Test
    void listsProductsByGenome() {
        Cli.Run run = Cli.ok("amplicons", one, two, "--primers", primers);
        assertRows(run.out(), HEADER, "'=in one ring 101 300 + 200 0 0", "'=in two piece 21 220 - 200 1 0");
        assertTrue(run.err().contains("found 2 products of 2 pairs in 2 genomes; no product for out"), run.err());
        Cli.ok("index", one, two, "-o", folder.resolve("both.tammar"));
        assertEquals(run.out(), Cli.output("amplicons", folder.resolve("both.tammar"), "--primers", primers));
    }

    @Test
    void crossesTheOriginInEveryFormat() {
        List<Object> call =
                List.of("amplicons", one, two, "--primers", primers, "--circular", "ring", "--max-length", 140);
        assertRows(Cli.output(call), HEADER, "out one ring 401 40 + 140 0 0");
        assertRows(Cli.output(call, "--format", "bed"), "ring 400 500 out 0 + one", "ring 0 40 out 0 + one");
        assertRows(
                Cli.output(call, "--format", "fasta"),
                ">out|one|ring:401-40(+)",
                RING.substring(400) + RING.substring(0, 40));
        assertRows(Cli.output(call, "--min-length", 140, "--matrix"), "pair one two", "'=in 0 0", "out 1 NA");
        Cli.assertFails(1, "no contig rung", call, "--circular", "rung");
    }

    @Test
    void aMultiplexPairsTheRows() {
        List<Object> call =
                List.of("amplicons", one, two, "--primers", primers, "--circular", "one#ring", "--multiplex");
        assertRows(Cli.output(call, "--matrix"), "pair one two", "'=in 1 1", "out 1 NA", "'=in+out 2 0");
        assertRows(
                Cli.output(call, "--min-length", 401, "--primer-names"),
                HEADER + " forward_primer reverse_primer",
                "'=in+out one ring 101 40 + 440 0 0 '=in/Forward out/Reverse");
    }

    @Test
    void onePairHasLimitsAndAProbe() {
        List<Object> call = List.of("amplicons", two, "--forward", FORWARD, "--reverse", "5'-" + REVERSE + "-3'");
        String probe =
                new SequenceBuilder(2).mutated(RING.substring(150, 180), 3).build();
        assertRows(
                Cli.output(call, "--probe", probe), HEADER + " probe_differences", "pair two piece 21 220 - 200 1 0 3");
        assertTrue(Cli.output(call, "--probe", RING).endsWith("\tNA\n"));
        assertRows(Cli.output(call, "-k", 0), HEADER);
        assertRows(Cli.output(call, "--exact-3prime", 15), HEADER);
        assertRows(
                Cli.output(call, "--exact-3prime", 14, "--format", "fasta"),
                ">pair|two|piece:21-220(-)",
                RING.substring(100, 105) + "N" + RING.substring(106, 300));
    }

    @Test
    void aBedWithoutSequencesTakesThemFromItsGenome() {
        Path bed = Inputs.write(folder.resolve("s.bed"), "ring\t100\t120\ts_1_LEFT\t1\nring\t280\t300\ts_1_RIGHT\t1\n");
        assertRows(Cli.output("amplicons", one, two, "--primers", bed, "--matrix"), "pair one two", "s_1 1 1");
        assertRows(
                Cli.output("amplicons", two, "--primers", bed, "--primer-reference", one, "--matrix"),
                "pair two",
                "s_1 1");
        Cli.assertFails(1, "--primer-reference", "amplicons", two, "--primers", bed);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"ring\"\t1e+02\t120\t\"s_1_LEFT\"\n\"ring\"\t280.0\t3e+02\t\"s_1_RIGHT\"\n",
                "Scheme 7,,,\n,,,\nchrom,start,end,name\nring,100,120,s_1_LEFT\nring,280,300,s_1_RIGHT\n",
                "ring;100;120;s_1_LEFT;1;+\nring;280;300;s_1_RIGHT;1;-\n",
                "ring.2\t100\t120\ts_1_LEFT\nring.2\t280\t300\ts_1_RIGHT\n"
            })
    void aBedMayBeSavedByASpreadsheetOrByR(String text) {
        Path bed = Inputs.write(folder.resolve("s.bed"), text);
        assertRows(Cli.output("amplicons", one, "--primers", bed), HEADER, "s_1 one ring 101 300 + 200 0 0");
    }

    @Test
    void refusesWrongCalls() {
        for (String vague : List.of("GAATTC", "NNNNNNNNNNNNNNNNNACG")) {
            Cli.assertFails(1, "countless products", "amplicons", one, "--forward", FORWARD, "--reverse", vague);
        }
        List<Object> call = List.of("amplicons", one, "--primers", primers);
        Cli.assertFails(2, "either --primers", "amplicons", one, "--forward", FORWARD);
        Cli.assertFails(2, "not a sequence", "amplicons", one, "--forward", FORWARD, "--reverse", "primer2");
        Cli.assertFails(2, "its own probes", call, "--probe", FORWARD);
        Cli.assertFails(2, "cannot be written as BED or FASTA", call, "--matrix", "--format", "bed");
        Cli.assertFails(2, "the maximum length", call, "--min-length", 5000);
    }

    @Test
    void findsProductsPastTwoToTheThirtyFirst() throws IOException {
        String reverse = Dna.reverseComplement(HugeGenome.TAIL.substring(2980));
        assertRows(
                Cli.output(
                        "amplicons",
                        HugeGenome.index(),
                        "--forward",
                        HugeGenome.TAIL.substring(0, 20),
                        "--reverse",
                        reverse),
                HEADER,
                "pair huge long " + (HugeGenome.GAP + 1) + " " + Integer.MAX_VALUE + " + 3000 0 0");
    }

    /**
     * Primers from one strain are searched in another. Each product spans a multiple of 2^14, where the work may be
     * split between threads.
     */
    @Test
    void findsWhatPrimersearchAndSeqkitDoOnAnyThreads() {
        Path source = SharedFiles.inProject("test-genomes/pylori-G27.fa");
        String letters = Cli.output("export", source, "--fasta").lines().skip(1).collect(Collectors.joining());
        Path table = Inputs.write(
                folder.resolve("pairs.tsv"),
                IntStream.rangeClosed(1, 18)
                        .mapToObj(i -> "p" + i + "\t" + letters.substring((i << 14) - 100, (i << 14) - 80) + "\t"
                                + Dna.reverseComplement(letters.substring((i << 14) + 80, (i << 14) + 100)) + "\n")
                        .collect(Collectors.joining()));
        String other = Cli.output("export", SharedFiles.inProject("test-genomes/pylori-SJM180.fa"), "--fasta");
        Path genome = Inputs.write(
                folder.resolve("both.fa"), ">a\n" + letters + "\n>b" + other.substring(other.indexOf('\n')));
        List<Object> call = List.of("amplicons", genome, "--primers", table, "--exact-3prime", 0);
        String rows = Cli.output(call, "--max-length", 1_000_000, "-t", 1);
        // With a low --max-length, the genome is cut into stretches, one of which ends at position 2^18.
        assertEquals(
                rows.replaceAll("(?m)^.*\\t\\d{4,}\\t\\d\\t\\d\\n", ""),
                Cli.output(call, "--max-length", 999, "-t", 3));
        Set<String> ours = products(rows, "(?m)^(p\\d+)\tboth\t(\\w)\t(\\d+)\t\\d+\t.\t(\\d+)");

        String report = Peers.output(
                "primersearch", "-seqall", genome, "-infile", table, "-mismatchpercent", 10, "-stdout", "-auto");
        Set<String> theirs = new HashSet<>();
        for (String section : report.split("Primer name ", -1)) {
            products(section, "(?s)()Sequence: (\\w).*?forward strand at (\\d+).*?length: (\\d+)")
                    .forEach(product -> theirs.add(section.lines().findFirst().orElseThrow() + product));
        }
        assertEquals(theirs, ours);

        List<String> bed = Peers.output("seqkit", "amplicon", "-p", table, "-m", 2, "--bed", genome)
                .lines()
                .toList();
        for (String line : bed) {
            String[] cells = line.split("\t", -1);
            assertTrue(
                    ours.contains(cells[3] + " " + cells[0] + " " + (Integer.parseInt(cells[1]) + 1) + " "
                            + cells[6].length()),
                    line);
        }
        assertTrue(bed.size() > 18);
    }

    /** Extracts each product that {@code regex} finds in a tool's output, as its pair, contig, start and length. */
    private static Set<String> products(String text, String regex) {
        return Pattern.compile(regex)
                .matcher(text)
                .results()
                .map(found -> String.join(" ", found.group(1), found.group(2), found.group(3), found.group(4)))
                .collect(Collectors.toSet());
    }
}
