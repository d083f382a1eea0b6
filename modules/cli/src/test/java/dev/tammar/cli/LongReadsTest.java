package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Evolution;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.Peers;
import dev.tammar.testkit.SequenceBuilder;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests {@code tammar map} with the long-read presets. */
class LongReadsTest {
    private static final String REPEAT = new SequenceBuilder(1).random(6000).build();
    private static final String GENOME = new SequenceBuilder(2)
            .random(400_000)
            .append(REPEAT)
            .random(20_000)
            .append(REPEAT)
            .random(5000)
            .append("NNNNRY")
            .random(5000)
            .build();

    @TempDir
    Path folder;

    private Path genome;

    @BeforeEach
    void writeGenome() {
        genome = Inputs.write(folder.resolve("genome.fa"), ">g\n" + GENOME + "\n");
    }

    private Path reads(List<String> reads) {
        return Inputs.write(folder.resolve("reads.fa"), Inputs.fasta(reads));
    }

    private static List<List<String>> records(String sam) {
        return sam.lines()
                .filter(line -> !line.startsWith("@"))
                .map(line -> List.of(line.split("\t", -1)))
                .toList();
    }

    private List<List<String>> map(String preset, List<String> reads, Object... options) {
        return records(Cli.output("map", genome, reads(reads), "--preset", preset, List.of(options)));
    }

    @ParameterizedTest
    @CsvSource({"hifi, 0.01", "ont, 0.08", "ont, 0.15"})
    void placesEachReadInOneTrueRecord(String preset, double errors) {
        SplittableRandom random = new SplittableRandom(3);
        Evolution sequencer = new Evolution(4);
        List<Integer> starts = IntStream.concat(random.ints(40, 0, 370_000), IntStream.of(GENOME.length() - 9000))
                .boxed()
                .toList();
        List<String> reads = starts.stream()
                .map(start -> {
                    String read = sequencer.diverge(
                            GENOME.substring(start, Math.min(GENOME.length(), start + 8000 + random.nextInt(20_000))),
                            0.4 * errors,
                            0.4 * errors,
                            2);
                    return start % 2 == 0 ? read : Dna.reverseComplement(read);
                })
                .toList();

        String sam = Cli.output("map", genome, reads(reads), "--preset", preset, "-t", 1);

        assertEquals(starts.size(), records(sam).size());
        for (int read = 0; read < starts.size(); read++) {
            List<String> record = records(sam).get(read);
            assertEquals(starts.get(read) % 2 == 0 ? "0" : "16", record.get(1));
            assertEquals(starts.get(read) + 1, Integer.parseInt(record.get(3)), 40);
            assertEquals("60", record.get(4));
        }
        assertEquals(records(sam), map(preset, reads, "-t", 3));
        assertEquals(
                "",
                Peers.run("samtools", "calmd", Inputs.write(folder.resolve("out.sam"), sam), genome)
                        .err());
    }

    @Test
    void aReadWithinARepeatHasNoConfidenceAndAStrangerNoPlace() {
        List<List<String>> records = map(
                "hifi",
                List.of(
                        REPEAT.substring(500, 5500),
                        GENOME.substring(399_900, 405_000),
                        new SequenceBuilder(9).random(5000).build(),
                        "ACGT"),
                "-a");

        assertEquals(
                List.of("0 0", "256 0", "0 60", "256 0", "4 0", "4 0"),
                records.stream()
                        .map(record -> record.get(1) + " " + record.get(4))
                        .toList());
    }

    @Test
    void aLongDeletionStaysInOneRecord() {
        List<List<String>> records = map("hifi", List.of(GENOME.substring(0, 5000) + GENOME.substring(8000, 13_000)));

        assertEquals(1, records.size());
        assertTrue(
                records.getFirst().get(5).matches("\\d+M3000D\\d+M"),
                records.getFirst().get(5));
    }

    private static String chimera() {
        return GENOME.substring(1000, 4000)
                + "N".repeat(10)
                + Dna.reverseComplement(GENOME.substring(90_000, 92_000) + GENOME.substring(92_007, 95_007));
    }

    @Test
    void thePartsOfASplitReadNameEachOther() {
        List<List<String>> records = map("ont", List.of(chimera()));

        assertEquals(2, records.size());
        assertEquals(List.of("16", "g", "90001"), records.getFirst().subList(1, 4));
        assertTrue(records.getFirst().contains("SA:Z:g,1001,+,3000M5010S,60,0;"));
        assertEquals(
                List.of("2048", "g", "1001", "60", "3000M5010H"),
                records.getLast().subList(1, 6));
        assertTrue(records.getLast().contains("SA:Z:g,90001,-,5000M7D3010S,60,7;"));
        assertEquals("1001", map("ont", List.of(chimera()), "-5").getFirst().get(3));
    }

    @Test
    void modifiedBasesComeOverFromABamAndKeepTheirWholeRead() {
        List<String> tags =
                List.of("MM:Z:C+m?,0,3;", "ML:B:C,200,17", "MN:i:" + chimera().length());
        Path bam = folder.resolve("unaligned.bam");
        Path sam = Inputs.write(
                folder.resolve("unaligned.sam"),
                "@HD\tVN:1.6\na\t4\t*\t0\t0\t*\t*\t0\t0\t" + chimera() + "\t*\tfi:B:C,1,2,3\t" + String.join("\t", tags)
                        + "\n");
        Peers.output("samtools", "view", "-o", bam, sam);

        List<List<String>> records = records(Cli.output("map", genome, bam, "--preset", "hifi"));

        assertEquals(2, records.size());
        for (List<String> record : records) {
            assertEquals(tags, record.subList(record.size() - 3, record.size()));
            assertEquals(chimera().length(), record.get(9).length());
            assertFalse(record.contains("fi:B:C,1,2,3"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"bam", "cram"})
    void aCigarOfOver65535OperationsSurvives(String format) {
        // Delete every twelfth base, to get a very long CIGAR. Keep 24 bases intact in every 600, so that the read has
        // seeds.
        String read = IntStream.range(0, 437_000)
                .filter(at -> at % 12 != 0 || at % 600 < 24)
                .mapToObj(at -> GENOME.substring(at, at + 1))
                .collect(Collectors.joining());
        List<String> expected = map("ont", List.of(read)).getFirst();
        Path file = folder.resolve("out." + format);

        Cli.ok("map", genome, reads(List.of(read)), "--preset", "ont", "--sort", "-o", file);

        assertTrue(expected.get(5).chars().filter(Character::isLetter).count() > 65_535);
        List<String> found = records(Peers.output("samtools", "view", "-T", genome, file, "g:436000-436001"))
                .getFirst();
        assertTrue(cells(expected).equals(cells(found)));
    }

    /**
     * Returns a record's fields sorted, and with {@code de} formatted as samtools prints it, so that records can be
     * compared.
     */
    private static List<String> cells(List<String> record) {
        return record.stream()
                .map(cell -> cell.startsWith("de:f:") ? cell.replaceFirst("0+$", "") : cell)
                .sorted()
                .toList();
    }

    @Test
    void matesAndProofsAreRefused() {
        Path reads = reads(List.of(GENOME.substring(0, 3000)));

        Cli.assertFails(
                1,
                "has a mate",
                "map",
                genome,
                reads,
                Inputs.write(folder.resolve("mates.fa"), Inputs.fasta(List.of(REPEAT))),
                "--preset",
                "ont");
        Cli.assertFails(2, "not minimap2's", "map", genome, reads, "-x", "map-ont", "-O", "4,24");
        Cli.assertFails(2, "for short reads only", "map", genome, reads, "--preset", "ont", "--prove", 2);
    }

    @ParameterizedTest
    @CsvSource({"1500, 1500", "2700, 2700", "1000, 2000"})
    void aReadAroundASmallCircleHasARecordForEachSide(int from, int to) {
        String plasmid = new SequenceBuilder(11).random(3000).build();
        Inputs.write(genome, ">p\n" + plasmid + "\n");
        List<List<String>> records = map("ont", List.of(plasmid.substring(from) + plasmid.substring(0, to)), "-Y");
        assertEquals(
                Set.of((from + 1) + " " + (3000 - from) + "M" + to + "S", "1 " + (3000 - from) + "S" + to + "M"),
                records.stream()
                        .map(record -> record.get(3) + " " + record.get(5))
                        .collect(Collectors.toSet()));
    }

    @Test
    void manyAltContigsTakeNeitherThePlaceNorTheConfidence() {
        String allele = new SequenceBuilder(12)
                .mutated(GENOME.substring(10_000, 20_000), 10)
                .build();
        List<String> alts = IntStream.range(0, 7).mapToObj(alt -> "alt" + alt).toList();
        Inputs.write(
                genome,
                ">g\n" + GENOME + "\n"
                        + alts.stream()
                                .map(alt -> ">" + alt + "\n" + allele + "\n")
                                .collect(Collectors.joining()));
        Inputs.write(folder.resolve("genome.fa.alt"), String.join("\n", alts) + "\n");
        assertEquals(
                List.of("0", "g", "11001", "60"),
                map("hifi", List.of(allele.substring(1000, 9000))).getFirst().subList(1, 5));
    }
}
