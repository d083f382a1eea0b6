package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.GeneSimulator;
import dev.tammar.testkit.GeneSimulator.Isoform;
import dev.tammar.testkit.GeneSimulator.RnaPair;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.Peers;
import dev.tammar.testkit.SequenceBuilder;
import htsjdk.samtools.AlignmentBlock;
import htsjdk.samtools.SAMRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code map --preset rna} and its outputs, on a genome whose first gene has a copy and whose genes overlap others. */
class RnaTest {
    private static final String CHROMOSOME =
            new SequenceBuilder(1).random(40_000).build();
    private static final GeneSimulator GENES = new GeneSimulator(CHROMOSOME, 300, 1);
    private static final List<RnaPair> PAIRS = GENES.pairs(3000, 100, 0.005);

    @TempDir
    static Path folder;

    private static Path genome;
    private static Path gtf;
    private static Path reads;
    private static Path mates;

    @BeforeAll
    static void map() {
        String copy =
                CHROMOSOME.substring(0, GENES.isoforms().getFirst().bounds().getLast());
        genome = Inputs.write(folder.resolve("genome.fa"), ">copy\n" + copy + "\n>chr\n" + CHROMOSOME + "\n");
        String overlapping = IntStream.range(3, 12)
                .mapToObj(i -> "chr\tx\texon\t%d\t%d\t.\t%s\t.\tgene_id \"over%4$d\"; transcript_id \"t(%4$d)\";\n"
                        .formatted(3000 * i, 3000 * i + 500, "+-".charAt(i % 2), i))
                .collect(Collectors.joining());
        gtf = Inputs.write(folder.resolve("genes.gtf"), GENES.gtf("chr") + overlapping);
        // The last two pairs have a foreign first mate, and the very last a foreign second one too.
        String foreign = "\n" + new SequenceBuilder(2).random(100).build() + "\n+\n" + "F".repeat(100) + "\n";
        String lone = "\n" + PAIRS.getLast().second().bases() + "\n+\n" + "F".repeat(100) + "\n";
        reads = Inputs.write(
                folder.resolve("reads.fq"), GeneSimulator.fastq(PAIRS, 0) + "@half" + foreign + "@none" + foreign);
        mates = Inputs.write(
                folder.resolve("mates.fq"), GeneSimulator.fastq(PAIRS, 1) + "@half" + lone + "@none" + foreign);
        mapAll(genome, "all", "-t", 1);
    }

    private static Path file(String name) {
        return folder.resolve(name);
    }

    private static Cli.Run mapAll(Path reference, String name, Object... options) {
        return Cli.ok(
                List.of("map", reference, reads, mates, "--gtf", gtf, "-R", "@RG\\tID:x\\tSM:x\\tPL:ILLUMINA"),
                List.of("-o", file(name + ".sam"), "--junctions", file(name + ".tab"), "--counts", file(name + ".tsv")),
                List.of("--transcriptome", file(name + ".transcripts.sam"), "--transcript-fasta", file(name + ".fa")),
                List.of("--star-log", file(name + ".log"), "--stats", file(name + ".json")),
                List.of(options));
    }

    private static List<String> lines(String name) throws IOException {
        return Files.readAllLines(file(name)).stream()
                .filter(line -> !line.startsWith("@PG"))
                .toList();
    }

    @Test
    void everyOutputIsTheSameForAnyThreadsAndFromACompactIndex() throws IOException {
        Cli.ok("index", genome, "--compact", "-o", file("compact.tammar"));
        Cli.Run run = mapAll(file("compact.tammar"), "other", "-t", 3);

        for (String ending : List.of(".sam", ".tab", ".tsv", ".transcripts.sam", ".fa", ".log")) {
            assertEquals(lines("all" + ending), lines("other" + ending), ending);
        }
        assertTrue(run.err().contains("strandedness reverse"), run.err());
    }

    @Test
    void recordsRebuildTheirReadsAndAreValid() throws IOException {
        Alignments.assertCalmdAgrees(file("all.sam"), genome);
        Alignments.assertCalmdAgrees(file("all.transcripts.sam"), file("all.fa"));
        Path sorted = file("sorted.bam");
        Cli.ok(
                "map",
                genome,
                reads,
                mates,
                "--gtf",
                gtf,
                "-R",
                "@RG\\tID:x\\tSM:x\\tPL:ILLUMINA",
                "--markdup",
                "-o",
                sorted);
        Picard.assertValid(new Picard.Subject(sorted, genome, "null"));
    }

    @Test
    void cramKeepsTheIntrons() {
        Cli.ok("map", genome, reads, mates, "--gtf", gtf, "-o", file("all.cram"));
        assertEquals(mandatoryFields(file("all.sam")), mandatoryFields(file("all.cram")));
    }

    private static List<String> mandatoryFields(Path alignments) {
        return Peers.output("samtools", "view", "-T", genome, alignments)
                .lines()
                .map(line -> String.join(" ", List.of(line.split("\t", -1)).subList(0, 11)))
                .toList();
    }

    @Test
    void tagsCountTheLociAndTellTheGenesStrand() {
        Map<String, List<SAMRecord>> byRead = Alignments.read(file("all.sam")).stream()
                .filter(record -> record.getReadName().startsWith("rna"))
                .collect(Collectors.groupingBy(record -> record.getReadName() + "/" + record.getFirstOfPairFlag()));
        byRead.values().forEach(records -> {
            Isoform isoform = PAIRS.get(
                            Integer.parseInt(records.getFirst().getReadName().substring(3)) - 1)
                    .isoform();
            assertTrue(records.size() <= (isoform.gene().equals("gene1") ? 2 : 1));
            for (int i = 0; i < records.size(); i++) {
                SAMRecord record = records.get(i);
                assertEquals(
                        List.of(records.size(), i + 1), List.of(record.getAttribute("NH"), record.getAttribute("HI")));
                assertEquals(i > 0, record.isSecondaryAlignment());
                assertEquals(
                        record.getCigarString().contains("N") ? (Character) (isoform.isReverse() ? '-' : '+') : null,
                        record.getAttribute("XS"));
            }
        });
        assertTrue(byRead.values().stream().anyMatch(records -> records.size() == 2));
    }

    @Test
    void junctionsCountEachFragmentOfTheRecordsOnce() throws IOException {
        Map<String, Set<String>> fragments = new HashMap<>();
        for (SAMRecord record : Alignments.read(file("all.sam"))) {
            List<AlignmentBlock> blocks = record.getAlignmentBlocks();
            for (int i = 1; i < blocks.size(); i++) {
                int first = blocks.get(i - 1).getReferenceStart()
                        + blocks.get(i - 1).getLength();
                int last = blocks.get(i).getReferenceStart() - 1;
                if (last - first > 100) {
                    String key = "%s %d %d %b"
                            .formatted(record.getContig(), first, last, record.getIntegerAttribute("NH") == 1);
                    fragments.computeIfAbsent(key, _ -> new HashSet<>()).add(record.getReadName());
                }
            }
        }

        Map<String, Integer> listed = new HashMap<>();
        for (String line : lines("all.tab")) {
            String[] row = line.split("\t", -1);
            String motif = CHROMOSOME.substring(Integer.parseInt(row[1]) - 1, Integer.parseInt(row[1]) + 1);
            String code = motif.equals("GT") ? "1" : "2";
            assertEquals(
                    List.of(code, code, row[0].equals("chr") ? "1" : "0"),
                    List.of(row).subList(3, 6),
                    line);
            listed.put(String.join(" ", row[0], row[1], row[2], "true"), Integer.valueOf(row[6]));
            listed.put(String.join(" ", row[0], row[1], row[2], "false"), Integer.valueOf(row[7]));
        }
        listed.values().removeIf(count -> count == 0);
        assertEquals(
                fragments.keySet().stream()
                        .collect(Collectors.toMap(
                                key -> key, key -> fragments.get(key).size())),
                listed);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void countsAreThoseOfFeatureCounts(int strand) throws IOException {
        Path table = file("featureCounts" + strand + ".txt");
        Peers.output("featureCounts", "-p", "--countReadPairs", "-s", strand, "-a", gtf, "-o", table, file("all.sam"));

        List<String[]> rows =
                lines("all.tsv").stream().map(line -> line.split("\t", -1)).toList();
        assertEquals(
                Files.readAllLines(table).stream()
                        .skip(2)
                        .map(line -> line.replaceAll("\t.*\t", " "))
                        .toList(),
                rows.stream().skip(4).map(row -> row[0] + " " + row[1 + strand]).toList());
        assertEquals(
                PAIRS.size() + 2,
                rows.stream().mapToInt(row -> Integer.parseInt(row[1 + strand])).sum());
        assertEquals("N_unmapped 1", rows.getFirst()[0] + " " + rows.getFirst()[1 + strand]);
    }

    @Test
    void aPairIsOnItsOwnTranscriptAndOnlyOnThoseThatHoldIt() throws IOException {
        Map<String, String> sequences = new HashMap<>();
        List<String> fasta = lines("all.fa");
        IntStream.range(0, fasta.size() / 2)
                .forEach(i -> sequences.put(fasta.get(2 * i).substring(1), fasta.get(2 * i + 1)));
        GENES.isoforms().forEach(isoform -> assertEquals(GENES.sequence(isoform), sequences.get(isoform.name())));

        List<String> rows = lines("all.transcripts.sam").stream()
                .filter(line -> !line.startsWith("@"))
                .toList();
        int onOwn = 0;
        for (int i = 0; i < rows.size(); i += 2) {
            String[] first = rows.get(i).split("\t", -1);
            String[] second = rows.get(i + 1).split("\t", -1);
            assertEquals(List.of(first[0], first[2], first[7]), List.of(second[0], second[2], second[3]));
            assertTrue(rows.get(i).matches(".*\tNM:i:[0-6]\t.*") && !first[5].contains("N"), rows.get(i));
            if (PAIRS.get(Integer.parseInt(first[0].substring(3)) - 1)
                    .isoform()
                    .name()
                    .equals(first[2])) {
                assertEquals(83, Integer.parseInt(first[1]) & 0xFF);
                onOwn++;
            }
        }
        assertTrue(onOwn >= 0.995 * PAIRS.size(), onOwn + " pairs on their own transcript");
    }

    @Test
    void theLogAgreesWithTheRecords() throws IOException {
        long unique = Alignments.primaries(file("all.sam")).stream()
                .filter(record -> record.getSecondOfPairFlag() && record.getIntegerAttribute("NH") == 1)
                .count();
        List<String> log = lines("all.log").stream().map(String::strip).toList();
        assertTrue(
                log.containsAll(List.of(
                        "Number of input reads |\t3002",
                        "Average input read length |\t200",
                        "Uniquely mapped reads number |\t" + unique,
                        "Number of reads mapped to multiple loci |\t" + (3001 - unique),
                        "Number of reads unmapped: too short |\t1")),
                log.toString());
    }

    @Test
    void aSecondPassSplicesMoreAndMotifsTellTheStrandedness() {
        Cli.Run first = Cli.ok("map", genome, mates, "-x", "splice:sr", "--junctions", file("first.tab"));
        String second = Cli.output("map", genome, mates, "--known-junctions", file("first.tab"), "--cs");

        assertTrue(first.err().contains("strandedness forward"), first.err());
        assertFalse(first.out().matches("(?s).*N[1-3]M\t.*"));
        assertTrue(second.matches("(?s).*N[1-3]M\t.*") && second.contains("~gt"));
    }

    @Test
    void splicedReadsAreRefusedWithoutAPreset() {
        Cli.assertFails(1, "give --preset rna", "map", genome, reads, mates);
        Cli.assertFails(1, "give --preset rna", "map", genome, reads, "--prove", 2);
        assertTrue(Cli.output("map", genome, reads, "--preset", "short").contains("SA:Z:"));
        Cli.ok("mem", genome, reads);

        List<String> transcripts = GENES.isoforms().stream()
                .map(GENES::sequence)
                .map(bases -> bases.repeat(3))
                .toList();
        Path longReads = Inputs.write(file("long.fa"), Inputs.fasta(transcripts));
        Cli.assertFails(1, "use a mapper for long RNA", "map", genome, longReads);
        Cli.assertFails(1, "use a mapper for long RNA", "map", genome, longReads, "--preset", "rna");
    }

    @Test
    void dnaWithDeletionsChimerasOrRetrogenesIsNeverRefused() {
        SplittableRandom random = new SplittableRandom(1);
        List<String> broken = Stream.generate(() -> random.nextInt(30_000))
                .limit(3000)
                .map(start -> CHROMOSOME.substring(start, start + 50)
                        + CHROMOSOME.substring(start + random.nextInt(80, 5000)).substring(0, 50))
                .toList();
        Cli.ok("map", genome, Inputs.write(file("broken.fa"), Inputs.fasta(broken)));

        // Every gene has two processed copies, and one with its introns.
        List<String> sample =
                new ArrayList<>(GENES.isoforms().stream().map(GENES::sequence).toList());
        sample.add(CHROMOSOME);
        List<String> withRetrogenes = new ArrayList<>();
        for (String molecule : sample) {
            for (int start = 0; start + 100 <= molecule.length(); start += 20) {
                withRetrogenes.add(molecule.substring(start, start + 100));
            }
        }
        Collections.shuffle(withRetrogenes, random);
        Cli.ok("map", genome, Inputs.write(file("retrogenes.fa"), Inputs.fasta(withRetrogenes)));
    }

    @Test
    void mistakenCallsAreRefusedAndLeaveNothing(@TempDir Path empty) {
        Path table = empty.resolve("table.tsv");
        Path renamed = Inputs.write(file("renamed.gtf"), GENES.gtf("NC_1"));
        Cli.assertFails(2, "--counts needs the genes", "map", genome, reads, "--preset", "rna", "--counts", table);
        Cli.assertFails(2, "give --preset rna", "map", genome, reads, "--junctions", table);
        Cli.assertFails(2, "only short reads of RNA", "map", genome, reads, "--preset", "ont", "--gtf", gtf);
        Cli.assertFails(2, "long reads of RNA", "map", genome, reads, "-x", "splice");
        Cli.assertFails(1, "two outputs", "map", genome, reads, "--gtf", gtf, "--counts", table, "--junctions", table);
        Cli.assertFails(1, "input", "map", genome, reads, "--gtf", gtf, "--counts", gtf);
        Cli.assertFails(1, "(NC_1) are not those", "map", genome, reads, "--gtf", renamed, "--counts", table);
        assertEquals(List.of(), Cli.filesIn(empty));
    }

    @Test
    void theAnnotationMayBeSavedInAnyForm() throws IOException {
        Path few = Inputs.write(file("few.fq"), GeneSimulator.fastq(PAIRS.subList(0, 50), 0));
        List<String> expected = Alignments.body(Cli.output("map", genome, few, "--gtf", gtf));
        for (FileForm form : FileForm.values()) {
            Path saved = form.write(file(form.name()).resolve("genes"), Files.readString(gtf));
            assertEquals(expected, Alignments.body(Cli.output("map", genome, few, "--gtf", saved)), form.name());
        }
    }

    @Test
    void chunksGiveTheRecordsOfTheWhole() throws IOException {
        Path chunks = file("chunks");
        Cli.ok("map", genome, reads, mates, "--gtf", gtf, "--scatter", 2000, "-o", chunks);
        String learned = Files.readString(chunks.resolve("insert-size.txt")).strip();
        List<String> names = Cli.filesIn(chunks).stream()
                .filter(name -> name.endsWith(".gz"))
                .toList();

        assertTrue(names.size() > 1);
        assertEquals(
                Alignments.body(Cli.output("map", genome, reads, mates, "--gtf", gtf)),
                names.stream()
                        .map(name -> Cli.output("map", genome, chunks.resolve(name), "-p", "-I", learned, "--gtf", gtf))
                        .flatMap(sam -> Alignments.body(sam).stream())
                        .toList());
    }
}
