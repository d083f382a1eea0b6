package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.Peers;
import dev.tammar.testkit.SharedFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Searches one strain of H. pylori for queries from another, and compares tammar's sites with those of other exhaustive
 * tools.
 */
class SearchPeersTest {
    private static final Path GENOME = SharedFiles.inProject("test-genomes/pylori-G27.fa");

    @TempDir
    static Path folder;

    private static Path index;
    private static String otherStrain;

    /** One site of a query, with 1-based, inclusive coordinates. */
    private record Row(String query, String strand, long start, long end) {
        boolean overlaps(Row other) {
            return query.equals(other.query) && strand.equals(other.strand) && start <= other.end && other.start <= end;
        }
    }

    @BeforeAll
    static void index() throws IOException {
        index = folder.resolve("G27.tammar");
        Cli.ok("index", GENOME, "-o", index);
        otherStrain = Files.readAllLines(SharedFiles.inProject("test-genomes/pylori-SJM180.fa")).stream()
                .skip(1)
                .collect(Collectors.joining());
    }

    private static Path queries(int count, int length) {
        int step = otherStrain.length() / count;
        return Inputs.write(
                folder.resolve(count + "x" + length + ".fa"),
                Inputs.fasta(IntStream.range(0, count)
                        .mapToObj(i -> otherStrain.substring(i * step, i * step + length))
                        .toList()));
    }

    private static Stream<String[]> cells(String table) {
        return table.lines().map(line -> line.split("\t", -1));
    }

    private static List<Row> tammar(Path queries, Object... options) {
        return cells(Cli.output("search", index, "--queries", queries, List.of(options)))
                .skip(1)
                .map(row -> new Row(row[0], row[5], Long.parseLong(row[3]), Long.parseLong(row[4])))
                .toList();
    }

    private static void assertSameRows(Stream<Row> theirs, List<Row> ours) {
        assertTrue(ours.size() > 100, "too few sites to tell: " + ours.size());
        assertEquals(
                theirs.map(Row::toString).sorted().toList(),
                ours.stream().map(Row::toString).sorted().toList());
    }

    @Test
    void bowtieFindsTheSameSitesWithinThreeMismatches() {
        Path prefix = folder.resolve("bowtie");
        Peers.output("bowtie-build", "-q", GENOME, prefix);
        for (int length : new int[] {14, 20, 100}) {
            Path queries = queries(400, length);
            assertSameRows(
                    cells(Peers.output("bowtie", "-f", "-v", 3, "-a", "-B", 1, "-x", prefix, queries))
                            .map(row -> new Row(
                                    row[0], row[1], Long.parseLong(row[3]), Long.parseLong(row[3]) + length - 1)),
                    tammar(queries, "-k", 3));
        }
    }

    @Test
    void seqkitFindsTheSameSitesWithinFiveMismatches() {
        Path queries = queries(20, 20);
        assertSameRows(
                cells(Peers.output("seqkit", "locate", "-m", 5, "-f", queries, GENOME))
                        .skip(1)
                        .map(row -> new Row(row[1], row[3], Long.parseLong(row[4]), Long.parseLong(row[5]))),
                tammar(queries, "-k", 5));
    }

    @Test
    void razersFindsNoOtherLocusWithinFourEdits() throws IOException {
        Path queries = queries(60, 20);
        Path output = folder.resolve("sites.razers");
        Peers.output("razers3", "-i", 80, "-rr", 100, "-m", 1_000_000, "-o", output, GENOME, queries);
        List<Row> theirs = cells(Files.readString(output))
                .map(row -> new Row(
                        row[0], row[3].equals("F") ? "+" : "-", Long.parseLong(row[5]) + 1, Long.parseLong(row[6])))
                .toList();
        List<Row> ours = tammar(queries, "-k", 4, "--edits");
        assertTrue(theirs.size() > 100, "too few loci to tell: " + theirs.size());
        assertEquals(
                List.of(),
                theirs.stream()
                        .filter(locus -> ours.stream().noneMatch(locus::overlaps))
                        .toList());
    }
}
