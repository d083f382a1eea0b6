package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.ReadSimulator;
import dev.tammar.testkit.SequenceBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests that mapping the chunks of {@code map --scatter} gives the same records as mapping the whole input. */
class ScatterTest {
    private static final String GENOME = new SequenceBuilder(1).random(30_000).build();

    @TempDir
    Path folder;

    private Path fasta;
    private Path chunks;

    @BeforeEach
    void writeTheGenome() {
        fasta = Inputs.write(folder.resolve("ref.fa"), Inputs.fasta(List.of(GENOME)));
        chunks = folder.resolve("chunks");
    }

    @Test
    void everyChunkGetsTheOrientationsAndSizesOfTheFirstPairs() throws IOException {
        ReadSimulator early = new ReadSimulator(List.of(GENOME), 2).length(60).substitutions(0.02);
        ReadSimulator late = new ReadSimulator(List.of(GENOME), 3).length(60).insertSize(900, 40);
        Path reads = write(6000, i -> {
            ReadSimulator.Pair pair = (i < 4000 ? early : late).pair();
            return Stream.of(pair.first().bases(), pair.second().bases())
                    .map(bases -> fastq("p" + i, i % 4 == 0 ? Dna.reverseComplement(bases) : bases, 'I'))
                    .collect(Collectors.joining());
        });

        List<String> whole = assertChunksMapAsTheWhole(3, reads, "-p");

        assertTrue(insertSize().matches("FR:.*\\+RF:.*"), insertSize());
        assertNotEquals(
                whole,
                chunkFiles().flatMap(chunk -> records(chunk, "-p").stream()).toList(),
                "left to learn their own sizes, the chunks differ");
    }

    @Test
    void singleReadsOfOneNameStaySingleAndKeepTheirTagsAndQualities() throws IOException {
        Path reads = write(4200, i -> fastq("r/2/1 BC:Z:A\tXI:i:" + i, GENOME.substring(i, i + i % 70), 'f'));
        assertChunksMapAsTheWhole(2, reads, "-C", "--phred64");
    }

    @Test
    void readsWithoutQualitiesStayFasta() throws IOException {
        assertChunksMapAsTheWhole(1, write(50, i -> ">r" + i + "\n" + GENOME.substring(i, 2 * i) + "\n"));
    }

    @Test
    void noReadsGiveOneEmptyChunk() throws IOException {
        assertChunksMapAsTheWhole(1, write(0, _ -> ""));
    }

    @Test
    void aBadRecordLeavesNoChunk() {
        Path reads = write(12_000, i -> i < 11_999 ? fastq("r" + i, "ACGT", 'I') : "@cut\nAC");
        Cli.assertFails(1, reads.toString(), "map", fasta, reads, "--scatter", 1, "-o", chunks);
        assertEquals(List.of(), Cli.filesIn(chunks));
    }

    @Test
    void theFolderMustBeNamedAndEmpty() {
        Path reads = write(0, _ -> "");
        Cli.assertFails(1, "not empty", "map", fasta, reads, "--scatter", 1, "-o", folder);
        Cli.assertFails(2, "a folder as -o", "map", fasta, reads, "--scatter", 1);
        Cli.assertFails(2, "above 0", "map", fasta, reads, "--scatter", 0, "-o", chunks);
    }

    @ParameterizedTest
    @ValueSource(strings = {"FR:400,50", "XX:4,1,9,1", "FR:4,1,1,9", "FR:4,1,9,1+", "FR:4,1,9,1+FR:4,1,9,1"})
    void badInsertSizesAreAWrongCall(String text) {
        Cli.assertFails(2, "orientation", "map", fasta, fasta, "-I", text);
    }

    private List<String> assertChunksMapAsTheWhole(int count, Path reads, String... options) throws IOException {
        Cli.ok("map", fasta, reads, List.of(options), "--scatter", 4096, "-o", chunks);
        String sizes = insertSize();
        List<String> whole = records(reads, List.of(options));
        assertEquals(count, chunkFiles().count());
        assertEquals(
                whole,
                chunkFiles()
                        .flatMap(chunk -> records(chunk, List.of(options), "-p", "-I", sizes).stream())
                        .toList());
        return whole;
    }

    private String insertSize() throws IOException {
        return Files.readString(chunks.resolve("insert-size.txt")).strip();
    }

    private Stream<Path> chunkFiles() {
        return Cli.filesIn(chunks).stream().filter(name -> name.endsWith(".gz")).map(chunks::resolve);
    }

    private List<String> records(Path reads, Object... options) {
        return Cli.output(Stream.concat(Stream.of("map", fasta, reads), Stream.of(options))
                        .toArray())
                .lines()
                .filter(line -> !line.startsWith("@"))
                .toList();
    }

    private Path write(int count, IntFunction<String> record) {
        return Inputs.write(
                folder.resolve("reads"),
                IntStream.range(0, count).mapToObj(record).collect(Collectors.joining()));
    }

    private static String fastq(String title, String bases, char quality) {
        return "@" + title + "\n" + bases + "\n+\n" + String.valueOf(quality).repeat(bases.length()) + "\n";
    }
}
