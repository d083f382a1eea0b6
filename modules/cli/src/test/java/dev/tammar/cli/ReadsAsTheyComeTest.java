package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.Peers;
import dev.tammar.testkit.SequenceBuilder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests kinds of real-world reads that once gave a needless warning, a refusal or a wrong result. */
class ReadsAsTheyComeTest {
    private static final String GENOME = new SequenceBuilder(71).random(30_000).build();

    @TempDir
    Path folder;

    private Path fasta;

    @BeforeEach
    void writeGenome() {
        fasta = write("ref.fa", ">c\n" + GENOME + "\n");
    }

    private Path write(String name, String text) {
        return Inputs.write(folder.resolve(name), text);
    }

    private static String forward(int start, int length) {
        return (GENOME + GENOME).substring(start, start + length);
    }

    private static String reverse(int start, int length) {
        return Dna.reverseComplement(forward(start, length));
    }

    private static String fastq(String title, String bases) {
        return "@" + title + "\n" + bases + "\n+\n" + "F".repeat(bases.length()) + "\n";
    }

    private Path bam(String name, String sam) {
        Peers.output("samtools", "view", "--no-PG", "-b", write(name + ".sam", sam), "-o", folder.resolve(name));
        return folder.resolve(name);
    }

    private static String unaligned(String name, int flags, String bases, String tags) {
        return name + "\t" + flags + "\t*\t0\t0\t*\t*\t0\t0\t" + bases + "\t*" + tags + "\n";
    }

    private List<List<String>> map(Object... arguments) {
        return Cli.output("map", fasta, Arrays.asList(arguments))
                .lines()
                .filter(line -> !line.startsWith("@"))
                .map(line -> List.of(line.split("\t", -1)))
                .toList();
    }

    private static boolean has(List<String> record, int flag) {
        return (Integer.parseInt(record.get(1)) & flag) != 0;
    }

    private List<String> duplicates(Object... arguments) {
        return map("--markdup", Arrays.asList(arguments)).stream()
                .filter(record -> has(record, 0x400))
                .map(List::getFirst)
                .sorted()
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"bam", "cram"})
    void aSortedFileGivesTheRecordsOfItsFastq(String format) {
        StringBuilder reads = new StringBuilder();
        Random random = new Random(1);
        for (int pair = 0; pair < 1500; pair++) {
            int start = random.nextInt(29_000);
            reads.append(fastq("p" + pair + "/1", forward(start, 75)));
            reads.append(fastq("p" + pair + "/2", reverse(pair % 50 == 0 ? random.nextInt(29_000) : start + 250, 75)));
            reads.append(pair % 100 == 0 ? fastq("s" + pair, reverse(start, 60)) : "");
        }
        Path fastq = write("reads.fq", reads.toString());
        Path sorted = folder.resolve("sorted." + format);
        Cli.ok("map", fasta, fastq, "-p", "--sort", "-o", sorted);
        assertEquals(Set.copyOf(map(fastq, "-p", "-I", 325)), Set.copyOf(map(sorted, "-I", 325)));
    }

    @ParameterizedTest
    @CsvSource({"/1, /2", "'', ''"})
    void aFastqWhoseMatesAreNotNeighboursIsRefused(String first, String second) {
        String bases = forward(0, 50);
        String paired = fastq("a" + first, bases) + fastq("a" + second, bases);
        String apart = paired + fastq("b" + first, bases) + fastq("c" + first, bases);
        assertEquals(4, map(write("orphans.fq", apart), "-p").size());
        Cli.assertFails(
                1,
                "record 5: the mate of b",
                "map",
                fasta,
                write("apart.fq", apart + fastq("b" + second, bases)),
                "-p");
    }

    @ParameterizedTest
    @CsvSource({
        "V3L1C1R%d/%s:UMI_ACGTAC_TTGACA, 1, 2, V3L1C1R7:UMI_ACGTAC_TTGACA",
        "SRR99.%d.%s_GGATCC, 1, 2, SRR99.7_GGATCC",
        "HWI:1:2:%d/%s#0, 1, 2, HWI:1:2:7#0",
        "m%d_%s_ACGTTGCA, R1, R2, m7_ACGTTGCA"
    })
    void aMarkInTheMiddleOfANameIsDropped(String template, String first, String second, String name) {
        List<String> reads = IntStream.range(7, 20)
                .mapToObj(i -> fastq(template.formatted(i, first), forward(100 * i, 60)))
                .toList();
        List<String> mates = IntStream.range(7, 20)
                .mapToObj(i -> fastq(template.formatted(i, second), reverse(100 * i + 200, 60)))
                .toList();
        List<List<String>> records = map(write("1.fq", String.join("", reads)), write("2.fq", String.join("", mates)));
        assertEquals(List.of(name, "99"), records.get(0).subList(0, 2));
        assertEquals(List.of(name, "147"), records.get(1).subList(0, 2));
        String both = IntStream.range(0, reads.size())
                .mapToObj(i -> reads.get(i) + mates.get(i))
                .collect(Collectors.joining());
        assertEquals(records, map(write("both.fq", both), "-p"));
    }

    private Path withQualities(String name, String qualities) {
        return write(name, "@r\n" + forward(0, 10 * qualities.length()) + "\n+\n" + qualities.repeat(10) + "\n");
    }

    @Test
    void phred64IsConvertedWhereItIsCertainAndRefusedWhereItIsNot() {
        Path old = withQualities("old.fq", "ec`XB");
        assertEquals("FDA9#".repeat(10), map(old).getFirst().get(10));
        assertEquals("ec`XB".repeat(10), map(old, "--phred33").getFirst().get(10));
        assertEquals(
                "+'###".repeat(10),
                map(old, withQualities("poor.fq", "JFBBB")).getLast().get(10));

        assertTrue(Cli.ok("map", fasta, old).err().contains("are converted"));
        for (String sanger : List.of("__W\\K", "ec`XB".repeat(6))) {
            Cli.assertFails(1, "--phred64 or --phred33", "map", fasta, withQualities("sanger.fq", sanger));
        }

        Path doubtful = withQualities("doubtful.fq", "ZZXNF");
        Cli.assertFails(1, "--phred64 or --phred33", "map", fasta, doubtful);
        assertEquals("ZZXNF".repeat(10), map(doubtful, "--phred33").getFirst().get(10));
        assertEquals(";;9/'".repeat(10), map(doubtful, "--phred64").getFirst().get(10));
        assertEquals(
                "~~h`N".repeat(10),
                map(withQualities("hifi.fq", "~~h`N")).getFirst().get(10));
        Cli.assertFails(2, "one of the two", "map", fasta, old, "--phred33", "--phred64");
    }

    @ParameterizedTest
    @CsvSource({"C, T", "G, A"})
    void bisulfiteReadsAreRefusedButNotReadsThatMerelyLackALetter(String original, String converted) {
        String treated = IntStream.range(0, 100)
                .mapToObj(i -> fastq(
                        "r" + i,
                        (i % 2 == 0 ? forward(200 * i, 90) : reverse(200 * i, 90))
                                .replace("CG", "cg")
                                .replace(original, converted)
                                .toUpperCase(Locale.ROOT)))
                .collect(Collectors.joining());
        Path reads = write("treated.fq", treated);
        Cli.assertFails(1, "bisulfite", "map", fasta, reads);
        Cli.assertFails(1, "bisulfite", "mem", fasta, reads);
        assertEquals(100, map(reads, "--preset", "short").size());
        Cli.ok(
                "map",
                write("other.fa", ">o\n" + new SequenceBuilder(2).random(30_000).build()),
                reads);
        Cli.ok("map", write("lacking.fa", treated.replaceAll("@(.*\n.*\n).*\n.*\n", ">$1")), reads);
    }

    @Test
    void umisTellDuplicatesApartButForOneMismatch() {
        StringBuilder tagged = new StringBuilder();
        StringBuilder named = new StringBuilder();
        List<String> umis =
                List.of("AAAA-CCCC", "AAAA-CCCC", "AAAT-CCCC", "AATT-CCCC", "GGGG-TTTT", "GGGG-TTTN", "CACA-CACA");
        for (int i = 0; i < umis.size(); i++) {
            // The last two fragments are single reads that start where the first mates do.
            for (int mate = 1; mate <= (i < 5 ? 2 : 1); mate++) {
                String bases = mate == 1 ? forward(500, 70) : reverse(800, 70);
                tagged.append(fastq("r" + i + (mate == 1 ? " 1:N:0 RX:Z:" + umis.get(i) : ""), bases));
                named.append(fastq("r" + i + ":" + umis.get(i), bases));
            }
        }
        Path reads = write("tagged.fq", tagged.toString());
        assertEquals(List.of("r1", "r1", "r2", "r2", "r5"), duplicates(reads, "-p"));
        assertEquals(10, duplicates(reads, "-p", "--no-umi").size());
        assertEquals(
                List.of("r1", "r1", "r2", "r2", "r5"),
                duplicates(write("named.fq", named.toString()), "-p", "--umi-in-name").stream()
                        .map(name -> name.substring(0, 2))
                        .toList());
        Cli.assertFails(1, "does not end in a UMI", "map", fasta, reads, "--markdup", "--umi-in-name");
    }

    @Test
    void copiesAcrossTheOriginOfACircleAreDuplicates() {
        int end = GENOME.length() + 45;
        Path reads = write("reads.fq", fastq("long", reverse(end - 140, 140)) + fastq("short", reverse(end - 60, 60)));
        assertEquals(List.of("short"), duplicates(reads, "--circular", "c"));
    }

    @Test
    void anOldAlignmentsTagsGoAndTheReadsStay() {
        String qualities = new SequenceBuilder(3).random(80, "#5?FI").build();
        String old = "\tts:A:+\ttp:A:P\tXM:i:2\tnM:i:1\tXS:A:-\tAM:i:37";
        List<String> own = List.of("XC:Z:ACGT", "pa:i:31", "ns:i:4000", "ms:Z:text");
        // The record "turned" is on the reverse strand of its old reference, but its read maps to the forward strand of
        // this one.
        Path reads = bam(
                "old.bam",
                "@SQ\tSN:x\tLN:900\n"
                        + "turned\t16\tx\t1\t9\t80M\t*\t0\t0\t" + reverse(70, 80) + "\t" + qualities + "\tOQ:Z:"
                        + qualities + old + "\t" + String.join("\t", own) + "\n"
                        + "split\t0\tx\t1\t9\t80M\t*\t0\t0\t" + forward(70, 43) + reverse(9000, 37) + "\t" + qualities
                        + "\tOQ:Z:" + qualities + "\n");
        List<List<String>> records = map(reads, "-C");
        assertEquals(3, records.size());
        records.forEach(record -> assertTrue(record.contains("OQ:Z:" + record.get(10)), record::toString));
        assertTrue(records.getFirst().containsAll(own), records::toString);
        assertTrue(Collections.disjoint(records.getFirst(), List.of(old.split("\t", -1))), records::toString);
    }

    @Test
    void aTagOfTheReadTakesThePlaceOfOursOfThatName() {
        Path reads = bam("u.bam", unaligned("r", 4, forward(0, 80), "\tXS:Z:mine\tXM:i:5"));
        assertEquals(
                List.of("XS:Z:mine", "XM:i:5"),
                map(reads, "-C").getFirst().stream()
                        .filter(field -> field.startsWith("X"))
                        .toList());
    }

    @Test
    void draftModificationTagsAndTheQcFlagComeOver() {
        Path reads = bam(
                "u.bam",
                unaligned("failed", 0x204, forward(0, 70) + forward(5000, 50), "\tMm:Z:C+m,0;\tMl:B:C,200")
                        + unaligned("passed", 4, forward(0, 70), ""));
        List<List<String>> records = map(reads);
        assertEquals(
                List.of("512", "2560", "0"),
                records.stream().map(record -> record.get(1)).toList());
        assertTrue(records.get(1).containsAll(List.of("Mm:Z:C+m,0;", "Ml:B:C,200")));
        assertEquals(120, records.get(1).get(9).length());
        assertEquals(List.of(), duplicates(reads));
    }

    @Test
    void theProgramsOfAllLanesComeOverUnderIdsThatDiffer() {
        String read = unaligned("r", 4, forward(0, 70), "");
        Path one = bam("1.bam", "@PG\tID:call\tVN:1\n@PG\tID:tammar\tPP:call\n" + read);
        Path two = bam("2.bam", "@PG\tID:call\tVN:2\n@PG\tID:trim\tPP:call\n" + read);
        List<String> lines = Cli.output("map", fasta, one + "," + two)
                .lines()
                .filter(line -> line.startsWith("@PG"))
                .toList();
        assertEquals(
                List.of(
                        "@PG\tID:call\tVN:1",
                        "@PG\tID:tammar\tPP:call",
                        "@PG\tID:call.1\tVN:2",
                        "@PG\tID:trim\tPP:call.1"),
                lines.subList(0, 4));
        assertTrue(lines.get(4).startsWith("@PG\tID:tammar.1\t") && lines.get(4).contains("\tPP:trim"), lines.get(4));
    }

    @ParameterizedTest
    @CsvSource({"a/1 a/2 b/1 b/2, true", "b/2 a/1 c/2 b/1, true", "a/1 b/1 a/2 b/2, false", "a/1 b/2 c/1 d/2, false"})
    void mixedMatesAreNotMappedAsSingleReads(String names, boolean isRefused) {
        Path reads = write(
                "reads.fq",
                Arrays.stream(names.split(" ", -1))
                        .map(name -> fastq(name, forward(0, 70)))
                        .collect(Collectors.joining()));
        if (isRefused) {
            Cli.assertFails(1, "give -p", "map", fasta, reads);
        } else {
            assertEquals(4, map(reads).size());
        }
    }

    @Test
    void aFileMayBeInTwoLanesButNotBothMates() {
        Path reads = write("reads.fq", fastq("r", forward(0, 70)));
        Cli.assertFails(1, "both mates", "map", fasta, reads, reads);
        assertEquals(2, map(reads + "," + reads).size());
        assertTrue(Cli.ok("map", fasta, reads + "," + reads).err().contains("several lanes"));
    }

    @Test
    void theAmountThatARefusalNamesDoesForManyContigsAndForReadsThatProveLong() {
        String contigs = IntStream.range(0, 100_000)
                .mapToObj(contig -> ">s" + contig + "\nACGT\n")
                .collect(Collectors.joining());
        Path index = folder.resolve("many.tammar");
        Cli.ok("index", write("many.fa", ">c\n" + GENOME + "\n" + contigs), "-o", index);
        Path reads = write("long.fq", fastq("r", forward(0, 5000)));
        String needed = Cli.assertFails(1, "the limit is 100M", "map", index, reads, "--memory", "100M")
                .replaceFirst(".*needs (\\d+)M.*", "$1");
        assertTrue(Integer.parseInt(needed) < 260, needed);
        Cli.ok("map", index, reads, "--memory", needed + "M", "-o", folder.resolve("out.bam"));
    }
}
