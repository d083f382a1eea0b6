package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.Peers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The alignments that {@code align} writes as PAF, chain, delta and BAM are true to the two genomes. */
class AlignFormatsTest extends AlignCalls {
    private static final Pattern CS = Pattern.compile(":\\d+|\\*[a-z]{2}|[+-][a-z]+");
    private static final Pattern CIGAR = Pattern.compile("(\\d+)([MID])");

    /**
     * Returns the aligned sequence of the contig that column {@code cell} of a PAF row names: 0 for the query, or 5 for
     * the reference.
     */
    private static String letters(List<String> contigs, String[] row, int cell) {
        String letters = contigs.get(Integer.parseInt(row[cell].substring(1)))
                .substring(Integer.parseInt(row[cell + 2]), Integer.parseInt(row[cell + 3]));
        return cell == 0 && row[4].equals("-") ? Dna.reverseComplement(letters) : letters;
    }

    private static String tag(String[] row, String name) {
        return Arrays.stream(row)
                .filter(cell -> cell.startsWith(name + ":"))
                .findFirst()
                .orElseThrow()
                .substring(5);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
    void csAndTheCigarRebuildTheQuery(long seed) {
        List<String> reference = reference(seed);
        List<String> query = draft(seed, reference);
        List<String> options = seed % 2 == 0 ? List.of("--all") : List.of();
        String paf = Cli.output("align", fasta("r", reference), fasta("q", query), options, "-t", 1);

        for (String[] row : rows(paf)) {
            assertEquals(
                    letters(query, row, 0).replaceAll("[^ACGT]", "N"),
                    rebuilt(letters(reference, row, 5).replaceAll("[^ACGT]", "N"), tag(row, "cs")));
            assertEquals(
                    tag(row, "NM"),
                    "" + differences(letters(reference, row, 5), letters(query, row, 0), tag(row, "cg")));
        }
        long aligned = rows(paf).stream()
                .mapToLong(row -> letters(query, row, 0).length())
                .sum();
        assertTrue(aligned > 0.97 * String.join("", query).length(), paf);
        assertEquals(seed % 2 == 0, paf.contains("tp:A:S"));
        assertEquals(paf, Cli.output("align", fasta("r", reference), fasta("q", query), options, "-t", 3));
    }

    private static String rebuilt(String reference, String cs) {
        StringBuilder query = new StringBuilder();
        int at = 0;
        for (String edit : CS.matcher(cs)
                .results()
                .map(found -> found.group().toUpperCase(Locale.ROOT))
                .toList()) {
            String rest = edit.substring(1);
            String same = edit.charAt(0) == ':' ? reference.substring(at, at + Integer.parseInt(rest)) : "";
            String gone = edit.charAt(0) == '*' ? rest.substring(0, 1) : edit.charAt(0) == '-' ? rest : same;
            assertTrue(reference.startsWith(gone, at), edit);
            at += gone.length();
            query.append(edit.charAt(0) == '*' ? rest.substring(1) : edit.charAt(0) == '+' ? rest : same);
        }
        assertEquals(reference.length(), at);
        return query.toString();
    }

    private static int differences(String reference, String query, String cigar) {
        int differences = 0;
        int x = 0;
        int y = 0;
        for (Matcher element = CIGAR.matcher(cigar); element.find(); ) {
            String operation = element.group(2);
            for (int i = Integer.parseInt(element.group(1)); i > 0; i--) {
                differences += operation.equals("M") && reference.charAt(x) == query.charAt(y) && query.charAt(y) != 'N'
                        ? 0
                        : 1;
                x += operation.equals("I") ? 0 : 1;
                y += operation.equals("D") ? 0 : 1;
            }
        }
        assertEquals(List.of(reference.length(), query.length()), List.of(x, y));
        return differences;
    }

    @Test
    void eachBlockOfAChainLiftsTheReferenceToTheSameLetters() {
        List<Path> genomes = withStructuralVariants();
        Path file = folder.resolve("lift.chain");
        Cli.ok("align", genomes, "-o", file);
        List<String> letters = genomes.stream()
                .map(genome -> read(genome).lines().toList().get(1))
                .toList();

        long lifted = 0;
        for (String chain : read(file).split("\n\n", 0)) {
            String[] header = chain.lines().findFirst().orElseThrow().split(" ", -1);
            assertEquals(
                    List.of("chain", "r0", "30000", "+", "q0", "27700"),
                    List.of(header[0], header[2], header[3], header[4], header[7], header[8]));
            String query = header[9].equals("-") ? Dna.reverseComplement(letters.get(1)) : letters.get(1);
            int position = Integer.parseInt(header[5]);
            int offset = Integer.parseInt(header[10]);
            for (String line : chain.lines().skip(1).toList()) {
                int[] block = Arrays.stream((line + "\t0\t0").split("\t", -1))
                        .mapToInt(Integer::parseInt)
                        .toArray();
                assertEquals(
                        letters.get(0).substring(position, position + block[0]),
                        query.substring(offset, offset + block[0]));
                lifted += block[0];
                position += block[0] + block[1];
                offset += block[0] + block[2];
            }
            assertEquals(List.of(header[6], header[11]), List.of("" + position, "" + offset));
        }
        assertEquals(27_000, (double) lifted, 10);
    }

    private static String read(Path file) {
        return assertDoesNotThrow(() -> Files.readString(file));
    }

    @Test
    void mummerAndSamtoolsReadTheFiles() {
        List<String> contigs = reference(20);
        Path reference = fasta("r", contigs);
        Path query = fasta(
                "q",
                Stream.concat(draft(20, contigs).stream(), Stream.of(random(9, 500)))
                        .toList());
        Path delta = folder.resolve("out.delta");
        Path bam = folder.resolve("out.bam");
        String summary = Cli.output("align", reference, query, "-o", delta, "--summary", "-");
        Path oldIndex = Inputs.write(folder.resolve("out.bam.bai"), "of an earlier BAM");
        Cli.ok("align", reference, query, "-o", bam);
        assertFalse(Files.exists(oldIndex));
        List<String[]> tsv = rows(Cli.output("align", reference, query, "--format", "tsv"));

        assertEquals(
                tsv.stream()
                        .skip(1)
                        .map(row -> String.join(" ", row[0], row[1], row[2], row[3], row[row[6].equals("+") ? 4 : 5]))
                        .sorted()
                        .toList(),
                rows(Peers.output("show-coords", "-HT", delta)).stream()
                        .map(row -> String.join(" ", row[7], row[0], row[1], row[8], row[2]))
                        .sorted()
                        .toList());
        Path filtered = Inputs.write(folder.resolve("one.delta"), Peers.output("delta-filter", "-1", delta));
        assertEquals(
                (long) figure(summary, "snps"),
                rows(Peers.output("show-snps", "-HT", filtered)).stream()
                        .filter(row -> (row[1] + row[2]).matches("[ACGT]{2}"))
                        .count());
        Peers.Result checked = Peers.run("samtools", "calmd", bam, reference);
        assertEquals("", checked.err());
        assertEquals(tsv.size(), rows(checked.out()).size());
        assertEquals("1\n", Peers.output("samtools", "view", "-cf4", bam));
    }

    @Test
    void mummerReadsADeltaOfFilesInAFolderWithABlank() {
        Path fasta = Inputs.write(folder.resolve("my project/a.fa"), Calls.GENOME);
        Cli.ok("align", fasta, fasta, "-o", folder.resolve("blank.delta"));
        assertEquals(
                2,
                Peers.output("show-coords", "-H", folder.resolve("blank.delta"))
                        .lines()
                        .count());
    }
}
