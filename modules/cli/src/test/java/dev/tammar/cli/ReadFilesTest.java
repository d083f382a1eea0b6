package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.Peers;
import dev.tammar.testkit.SequenceBuilder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests that lanes, read groups and tags get from FASTQ, BAM and CRAM input into the output records. */
class ReadFilesTest {
    private static final List<String> CONTIGS = List.of(
            new SequenceBuilder(1).random(3000).build(),
            new SequenceBuilder(2).random(3000).build());

    @TempDir
    Path folder;

    private Path genome;

    @BeforeEach
    void writeGenome() {
        genome = write("ref.fa", Inputs.fasta(CONTIGS));
    }

    private Path write(String name, String text) {
        return Inputs.write(folder.resolve(name), text);
    }

    private static String bases(int pair, int mate) {
        int start = 20 * pair + 200 * (mate - 1);
        String bases = new SequenceBuilder(pair)
                .mutated(CONTIGS.get(pair % 2).substring(start, start + 60), 1)
                .build();
        return mate == 1 ? bases : Dna.reverseComplement(bases);
    }

    private static String fastq(int from, int to, int mate, IntFunction<String> comment) {
        return IntStream.range(from, to)
                .mapToObj(pair -> "@r" + pair + comment.apply(pair) + "\n" + bases(pair, mate) + "\n+\n"
                        + "5?I".repeat(20) + "\n")
                .collect(Collectors.joining());
    }

    private Path lane(String name, int from, int to, int mate) {
        return write(name, fastq(from, to, mate, _ -> ""));
    }

    /** Writes an unaligned BAM or CRAM of four pairs. {@code tags} gives the tags for each pair's number. */
    private Path unaligned(String name, String header, IntFunction<String> tags) {
        String records = IntStream.range(0, 8)
                .mapToObj(read -> "r" + read / 2 + (read % 2 == 0 ? "\t77" : "\t141") + "\t*\t0\t0\t*\t*\t0\t0\t"
                        + bases(read / 2, read % 2 + 1) + "\t" + "5?I".repeat(20) + "\t" + tags.apply(read / 2) + "\n")
                .collect(Collectors.joining());
        Path file = folder.resolve(name);
        Peers.output("samtools", "view", "-o", file, write("text.sam", "@HD\tVN:1.6\n" + header + records));
        return file;
    }

    private Cli.Run map(Object... arguments) {
        return Cli.ok(
                "map",
                genome,
                "-I",
                "260,20",
                List.of(arguments).stream()
                        .flatMap(word -> word instanceof List<?> words ? words.stream() : Stream.of(word))
                        .toList());
    }

    private List<String> records(Object... arguments) {
        return Alignments.body(map(arguments).out());
    }

    private static List<String> groupLines(String sam) {
        return sam.lines().filter(line -> line.startsWith("@RG")).toList();
    }

    /** Returns, for each record, the tags that follow tammar's own, which are those carried over from the input. */
    private static List<String> carriedTags(String sam) {
        return Alignments.body(sam).stream()
                .map(line -> line.replaceFirst(".*\tZK:i:-?\\d+\t?", ""))
                .toList();
    }

    private static String list(Path... files) {
        return Stream.of(files).map(Path::toString).collect(Collectors.joining(","));
    }

    @Test
    void lanesGiveTheRecordsOfTheFilesJoined() throws IOException {
        Path pipe = FileForm.SLOW_PIPE.write(folder.resolve("c1"), fastq(9, 12, 1, _ -> ""));
        String reads = list(lane("a1.gz", 0, 5, 1), lane("none1", 0, 0, 1), lane("b1", 5, 9, 1), pipe);
        String mates = list(lane("a2", 0, 5, 2), lane("none2", 0, 0, 2), lane("b2.gz", 5, 9, 2), lane("c2", 9, 12, 2));
        List<String> joined = records(lane("all,1", 0, 12, 1), lane("all,2", 0, 12, 2));
        assertEquals(24, joined.size());
        assertEquals(joined, records(reads, mates + ","));
    }

    @Test
    void eachLaneHasItsReadGroupOrAllHaveOne() {
        String lanes = list(lane("a", 0, 2, 1), lane("b", 2, 3, 1));
        String sam =
                map(lanes, "-R", "@RG\\tID:a\\tSM:s", "-R", "@RG\\tID:b\\tSM:s").out();
        assertEquals(List.of("@RG\tID:a\tSM:s", "@RG\tID:b\tSM:s"), groupLines(sam));
        assertEquals(List.of("RG:Z:a", "RG:Z:a", "RG:Z:b"), carriedTags(sam));
        assertEquals(
                Collections.nCopies(3, "RG:Z:x"),
                carriedTags(map(lanes, "-R", "@RG\\tID:x").out()));
    }

    @Test
    void lanesThatDoNotFitAreRefusedBeforeAnyRecord() {
        Path two = lane("two", 0, 2, 1);
        Path three = lane("three", 2, 5, 1);
        Cli.assertFails(2, "2 lanes", "map", genome, list(two, three), two);
        Cli.assertFails(2, "one for each lane", "map", genome, two, "-R", "@RG\\tID:a", "-R", "@RG\\tID:b");
        Cli.assertFails(
                1, "differs", "map", genome, list(two, three), "-R", "@RG\\tID:a\\tSM:s", "-R", "@RG\\tID:a\\tSM:t");
        Cli.assertFails(1, "also an input", "map", genome, list(two, three), "-o", three);
        Cli.assertFails(
                1, "ends after 2", "map", genome, list(two, three), list(lane("m", 0, 3, 2), lane("n", 3, 5, 2)));
        assertEquals(
                "", Cli.run("map", genome, list(two, write("page", "<html>"))).out());
    }

    @Test
    void aRunWithNoEndBlocksGetsOneNotice() throws IOException {
        Path[] files = new Path[2];
        for (int mate = 1; mate <= 2; mate++) {
            byte[] whole = FileForm.BGZIP.encode(fastq(0, 9, mate, _ -> ""));
            files[mate - 1] = Files.write(folder.resolve("R" + mate), Arrays.copyOf(whole, whole.length - 28));
        }
        Cli.Run run = map(files[0], files[1]);
        assertEquals(records(lane("1", 0, 9, 1), lane("2", 0, 9, 2)), Alignments.body(run.out()));
        assertEquals(
                1,
                run.err()
                        .lines()
                        .filter(line -> line.contains("end-of-file block"))
                        .count(),
                run.err());
        assertFalse(run.err().contains("warning"), run.err());
    }

    @ParameterizedTest
    @ValueSource(strings = {"u.bam", "u.cram"})
    void readGroupsAndTagsAreCarriedOver(String name) {
        String groups = "@RG\tID:g0\tSM:s\tLB:my library\n@RG\tID:g1\tSM:s\n";
        String others = "ML:B:C,1,200\tXC:i:200\tXH:H:1AE3\tXI:i:70000\tXJ:i:4000000000\tXS:i:5";
        Path file = unaligned(name, groups, pair -> "BC:Z:AC\tMI:Z:7/A\t" + others + "\tRX:Z:A C\tRG:Z:g" + pair % 2);
        String sam = map(file).out();
        assertEquals(groups.lines().toList(), groupLines(sam));
        assertEquals(
                IntStream.range(0, 8)
                        .mapToObj(read -> "BC:Z:AC\tMI:Z:7/A\tML:B:C,1,200\tRX:Z:A C\tRG:Z:g" + read / 2 % 2)
                        .toList(),
                carriedTags(sam));
        assertEquals(
                "BC:Z:AC\tMI:Z:7/A\t" + others.replace("XS:i:5", "RX:Z:A C\tRG:Z:g0"),
                carriedTags(map(file, "-C").out()).getFirst());
        String replaced = map(file, "-R", "@RG\\tID:new").out();
        assertEquals(List.of("@RG\tID:new"), groupLines(replaced));
        assertEquals(
                Collections.nCopies(8, "RG:Z:new\tBC:Z:AC\tMI:Z:7/A\tML:B:C,1,200\tRX:Z:A C"), carriedTags(replaced));
    }

    @Test
    void aGroupThatOnlyReadsNameIsDeclared() {
        assertEquals(
                List.of("@RG\tID:g0", "@RG\tID:g1"),
                groupLines(
                        map(unaligned("u.bam", "", pair -> "RG:Z:g" + pair / 2)).out()));
        String late = fastq(0, 100, 1, _ -> " RG:Z:early").repeat(30) + fastq(0, 1, 1, _ -> " RG:Z:late");
        assertEquals(
                List.of("@RG\tID:early", "@RG\tID:late"),
                groupLines(map(write("r.fq", late), "-C").out()));
        byte[] piped = late.getBytes(StandardCharsets.UTF_8);
        Cli.assertFails(1, "the read group late", "map", genome, FileForm.pipe(folder.resolve("pipe"), piped), "-C");
        map(FileForm.pipe(folder.resolve("again"), piped), "-C", "-H", "@RG\\tID:late");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                " 1:N:0:ACGT BC:Z:ACGT  RX:Z:TT|BC:Z:ACGT~RX:Z:TT~CO:Z:1:N:0:ACGT",
                " BC:Z:ACGT length=60 more  words XI:i:3 end|BC:Z:ACGT~XI:i:3~CO:Z:length=60 more  words end",
                "~XZ:Z:two words BC:Z:AC~XI:i:3 x|XZ:Z:two words~BC:Z:AC~XI:i:3~CO:Z:x"
            })
    void tagsAmongTheWordsOfACommentAreKept(String comment, String tags) {
        Path reads = write("r.fq", fastq(0, 1, 1, _ -> " " + comment.replace('~', '\t')));
        assertEquals(
                List.of(tags.replace('~', '\t')), carriedTags(map(reads, "-C").out()));
    }

    @Test
    void chunksKeepReadGroupsAndSingleReads() {
        Path bam = unaligned("u.bam", "@RG\tID:g\tSM:s\n", _ -> "RX:Z:AC\tRG:Z:g");
        for (Path reads : List.of(bam, lane("single", 0, 4, 1))) {
            Path chunks = folder.resolve("chunks of " + reads.getFileName());
            map(reads, "--scatter", 100, "-o", chunks);
            Cli.Run run = map(chunks.resolve(Cli.filesIn(chunks).getFirst()), "-p");
            assertEquals(map(reads).out().replaceAll("@PG.*", ""), run.out().replaceAll("@PG.*", ""));
            assertFalse(run.err().contains("warning"), run.err());
        }
    }

    @Test
    void whatSamForbidsInANameIsReplacedWithAWarning() {
        Cli.Run run = map(write("r.fq", fastq(0, 2, 1, _ -> "@lab")));
        assertEquals(
                List.of("r0_lab", "r1_lab"),
                Alignments.body(run.out()).stream()
                        .map(line -> line.split("\t", -1)[0])
                        .toList());
        assertEquals(
                1, run.err().lines().filter(line -> line.contains("warning")).count(), run.err());
    }

    private Path aligned(Path reads, String option) {
        Path cram = folder.resolve("aligned.cram");
        map(reads, "--sort", "-o", folder.resolve("aligned.bam"));
        Peers.output(
                "samtools",
                "view",
                "-T",
                genome,
                "--output-fmt-option",
                option,
                "-o",
                cram,
                folder.resolve("aligned.bam"));
        return cram;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "version=2.1",
                "version=3.0",
                "version=3.1",
                "no_ref=1",
                "embed_ref=1",
                "multi_seq_per_slice=1",
                "seqs_per_slice=3"
            })
    void mappedCramGivesItsReadsAgain(String option) {
        Path reads = write(
                "r.fq", fastq(0, 10, 1, _ -> "") + fastq(10, 20, 2, _ -> "") + "@lost\nACGTNACGT\n+\nIIIIIIII#\n");
        Path cram = aligned(reads, option);
        assertEquals(Set.copyOf(records(reads)), Set.copyOf(records(cram)));
        assertEquals(
                Cli.output("search", genome, "-k", 1, "--queries", reads)
                        .lines()
                        .sorted()
                        .toList(),
                Cli.output("search", genome, "-k", 1, "--queries", cram)
                        .lines()
                        .sorted()
                        .toList());
    }

    @Test
    void pairsComeBackFromOurOwnCramWhateverTheContigsAreCalled() {
        Path cram = folder.resolve("pairs.cram");
        List<Path> pairs = List.of(lane("1", 0, 9, 1), lane("2", 0, 9, 2));
        map(pairs, "-o", cram);
        genome = write("renamed.fa", Inputs.fasta(CONTIGS).replace(">", ">chr"));
        assertEquals(records(pairs), records(cram));
    }

    /** The CRAM's header names its original FASTA, which still exists and must not be used. */
    @ParameterizedTest
    @ValueSource(strings = {"multi_seq_per_slice=0", "multi_seq_per_slice=1"})
    void cramOfAnotherReferenceIsRefused(String option) {
        Path cram = aligned(lane("r", 0, 9, 1), option);
        Path other = write(
                "other.fa",
                Inputs.fasta(List.of(
                        new SequenceBuilder(3).mutated(CONTIGS.getFirst(), 1).build(), CONTIGS.getLast())));
        Cli.assertFails(1, "another reference", "map", other, cram);
    }

    @Test
    void decodingCramCountsTowardsTheMemory() {
        Path reads = lane("r", 0, 9, 1);
        Path cram = aligned(reads, "version=3.0");
        Cli.ok("index", genome);
        List<Integer> needs = Stream.of(reads, cram)
                .map(file -> Cli.assertFails(1, "memory", "map", genome, file, "--memory", "1M"))
                .map(line -> Integer.parseInt(line.replaceFirst(".*needs (\\d+)M.*", "$1")))
                .toList();
        // CRAM needs 96 MB more for the decoder, and 72 MB for collating mates.
        assertEquals(96 + 72, needs.getLast() - needs.getFirst());
    }

    @Test
    void cramThatIsCutShortOrGoesOnIsRefused() throws IOException {
        byte[] whole = Files.readAllBytes(aligned(lane("r", 0, 9, 1), "version=3.0"));
        Path broken = folder.resolve("broken");
        for (int length : new int[] {10, 100, whole.length - 100, whole.length - 38}) {
            Cli.assertFails(1, "truncated", "map", genome, Files.write(broken, Arrays.copyOf(whole, length)));
        }
        Files.write(broken, whole);
        Cli.assertFails(1, "samtools cat", "map", genome, Files.write(broken, whole, StandardOpenOption.APPEND));
        whole[whole.length - 100] ^= 1;
        Cli.assertFails(1, "damaged", "map", genome, Files.write(broken, whole));
    }

    @ParameterizedTest
    @CsvSource({"X,1", "-,2", "*,1", "U,1", "U,2"})
    void cramReadsBackWithAFastaWhoseLettersAreRespelled(char letter, int contigs) {
        String first = CONTIGS.getFirst();
        String written =
                letter == 'U' ? first.replace('T', 'u') : first.substring(0, 50) + letter + first.substring(51);
        genome =
                write("odd.fa", Inputs.fasta(List.of(written, CONTIGS.getLast()).subList(0, contigs)));
        Cli.ok("index", genome, "--gaps", "keep");
        Path reads = write(
                "r.fq",
                IntStream.range(0, 9)
                        .filter(pair -> pair % 2 < contigs)
                        .mapToObj(pair -> fastq(pair, pair + 1, 1, _ -> ""))
                        .collect(Collectors.joining()));
        Path cram = folder.resolve("out.cram");
        map(reads, "-o", cram);
        String md5 = Peers.output("samtools", "dict", genome).replaceFirst("(?s).*?(M5:\\w+).*", "$1");
        assertTrue(map(reads).out().contains(md5), md5);
        assertEquals(
                mandatoryFields(records(reads)),
                mandatoryFields(Peers.output("samtools", "view", "-T", genome, cram)
                        .lines()
                        .toList()));
        assertEquals(records(reads), records(cram));
    }

    private static List<String> mandatoryFields(List<String> records) {
        return records.stream()
                .map(line -> line.replaceFirst("\t\\w\\w:[iZ]:.*", ""))
                .toList();
    }
}
