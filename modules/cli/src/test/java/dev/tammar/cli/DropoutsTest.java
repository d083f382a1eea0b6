package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.SharedFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests the reasons given for a pair with no product: in {@code --dropouts}, in the matrix and in warnings. */
class DropoutsTest {
    private static final String GENOME = new SequenceBuilder(21).random(12_000).build();
    private static final String FORWARD = GENOME.substring(3000, 3022);
    private static final String REVERSE = Dna.reverseComplement(GENOME.substring(3378, 3400));
    private static final List<String> PAIR = List.of("--forward", FORWARD, "--reverse", REVERSE);

    @TempDir
    Path folder;

    /**
     * Applies edits to the genome; they must be listed from right to left. {@code N} masks a range, {@code X} changes a
     * base, {@code D} deletes a range, {@code I} inserts random bases, and {@code B} breaks the contig.
     */
    private static String edited(String edits) {
        StringBuilder genome = new StringBuilder(GENOME);
        for (String edit : edits.split(" ", -1)) {
            int[] at = Arrays.stream(edit.substring(1).split("-", -1))
                    .mapToInt(Integer::parseInt)
                    .toArray();
            switch (edit.charAt(0)) {
                case 'N' -> genome.replace(at[0], at[1], "N".repeat(at[1] - at[0]));
                case 'X' -> genome.setCharAt(at[0], genome.charAt(at[0]) == 'A' ? 'C' : 'A');
                case 'D' -> genome.delete(at[0], at[1]);
                case 'I' ->
                    genome.insert(at[0], new SequenceBuilder(22).random(at[1]).build());
                default -> genome.insert(at[0], '|');
            }
        }
        return genome.toString();
    }

    private Path write(String name, String contigs) {
        return Inputs.write(folder.resolve(name + ".fa"), Inputs.fasta(List.of(contigs.split("\\|", -1))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            X3021;                                 0;  forward mismatch 1
            X3397 X3393 X3390 X3386 X3383;         0;  reverse mismatch 5
            X3378 X3021;                           0;  forward mismatch 1, reverse mismatch 1
            D3386-3390;                            0;  reverse mismatch 4
            N3600-3900 X3379;                      0;  reverse mismatch 1
            N3100-3200 X3379;                      0;  reverse mismatch 1
            D3350-3450;                            0;  reverse absent NA
            N5000-5300 D3350-3450;                 0;  reverse absent NA
            N8000-8300 D2800-3600;                 0;  forward absent NA, reverse absent NA
            I3200-4000;                            0;  forward too_long 0, reverse too_long 0
            N3020-3021;                            NA; forward unsequenced NA
            N3390-3700;                            NA; reverse unsequenced NA
            N3300-3700 X3020;                      NA; forward mismatch 1, reverse unsequenced NA
            N1000-9000;                            NA; forward unsequenced NA, reverse unsequenced NA
            D2500-3900 N2450-2500;                 NA; forward unsequenced NA, reverse unsequenced NA
            D2500-3900 N2499-2500;                 0;  forward absent NA, reverse absent NA
            D2500-3900 N2000-2100;                 0;  forward absent NA, reverse absent NA
            D3300-12000;                           NA; reverse unsequenced NA
            D3399-12000;                           NA; reverse unsequenced NA
            D0-5000;                               NA; forward unsequenced NA, reverse unsequenced NA
            B3200;                                 NA; forward unsequenced NA, reverse unsequenced NA
            """)
    void namesTheCauseOnEitherStrandAndInEitherOrder(String edits, String cell, String rows) throws IOException {
        Path whole = write("whole", GENOME);
        Path table = folder.resolve("dropouts.tsv");
        String turned = Arrays.stream(edited(edits).split("\\|", -1))
                .map(Dna::reverseComplement)
                .collect(Collectors.joining("|"));
        for (boolean isTurned : List.of(false, true)) {
            Path genome = write("g", isTurned ? turned : edited(edits));
            List<Path> genomes = isTurned ? List.of(genome, whole) : List.of(whole, genome);
            String matrix = Cli.output("amplicons", genomes, PAIR, "--matrix", "--dropouts", table);
            assertTrue(matrix.endsWith(isTurned ? "pair\t" + cell + "\t1\n" : "pair\t1\t" + cell + "\n"), matrix);
            assertEquals(
                    "pair\tprimer\tgenome\tcause\tdifferences",
                    Files.readAllLines(table).getFirst());
            assertEquals(
                    rows,
                    Assemblies.rows(Files.readString(table)).stream()
                            .map(row -> row.get(1) + " " + row.get(3) + " " + row.get(4))
                            .sorted()
                            .collect(Collectors.joining(", ")));
        }
    }

    @Test
    void thePrimersReferenceTellsWhereTheyWouldLie() {
        List<Object> call = List.of("amplicons", write("g", edited("N2000-4000")), PAIR, "--matrix");
        assertEquals("pair\tg\npair\tNA\n", Cli.output(call, "--primer-reference", write("whole", GENOME)));
    }

    @Test
    void aPairWithAnUnknownLabelIsRefusedAndNotLeftOut() {
        String rows = "name,seq\na_F,%1$s\na_R,%2$s\nb_F,Qx7-%1$s\nb_R,Qx7-%2$s\n".formatted(FORWARD, REVERSE);
        Path primers = Inputs.write(folder.resolve("primers.csv"), rows);
        Cli.Run run = Cli.run("amplicons", write("whole", GENOME), "--primers", primers);
        assertEquals("", run.out());
        assertTrue(run.err().contains("error: " + primers + ": line 4: 'Qx7-"), run.err());
    }

    @Test
    void recordsAreGenomesByContig() {
        Path one = write("one", GENOME + "|" + edited("X3021"));
        assertEquals("pair\tc0\tc1\npair\t1\t0\n", Cli.output("amplicons", one, PAIR, "--by-contig", "--matrix"));
        assertEquals(
                List.of("one#c0", "two#c0"),
                Assemblies.rows(Cli.output("amplicons", one, write("two", GENOME), PAIR, "--by-contig")).stream()
                        .map(row -> row.get(1))
                        .toList());
    }

    @Test
    void aTailOrTheGreatestLengthIsNamedAsTheCause() {
        Path whole = write("whole", GENOME);
        List<Object> tailed =
                List.of("amplicons", whole, "--forward", "CGCGGATCCGCG" + FORWARD, "--reverse", REVERSE, "--quiet");
        assertTrue(Cli.ok(tailed).err().contains("5' tails, give --anneal"));
        assertEquals(Cli.ok("amplicons", whole, PAIR, "--quiet"), Cli.ok(tailed, "--anneal", 22));
        assertTrue(
                Cli.ok("amplicons", whole, PAIR, "--max-length", 399).err().contains("400 bases; raise --max-length"));
    }

    /**
     * To find where a primer should lie in a genome, the oracle uses the exact 25-base match to the reference that is
     * nearest to the primer.
     */
    @Test
    void realDropoutsHaveTheCausesThatTheReferenceGives() throws IOException {
        Path cohort = SharedFiles.require("cohorts/sars-cov-2.fa.xz");
        Path scheme = SharedFiles.require("cohorts/artic-v3.primer.bed");
        Path referenceFile = SharedFiles.require("cohorts/sars-cov-2-reference.fa");
        Path table = folder.resolve("dropouts.tsv");
        String matrix = Cli.output(
                "amplicons",
                cohort,
                "--by-contig",
                "--primers",
                scheme,
                "--primer-reference",
                referenceFile,
                "--matrix",
                "--dropouts",
                table);
        Map<String, String> genomes = records(cohort);
        String reference = records(referenceFile).values().iterator().next();
        Map<String, String[]> places = Files.readAllLines(scheme).stream()
                .map(line -> line.split("\t", -1))
                .collect(Collectors.toMap(cells -> cells[3], cells -> cells));

        Set<String> explained = new HashSet<>();
        for (List<String> row : Assemblies.rows(Files.readString(table))) {
            int start = Integer.parseInt(places.get(row.get(1))[1]);
            int end = Integer.parseInt(places.get(row.get(1))[2]);
            String site = siteOf(start, end, reference, genomes.get(row.get(2)));
            long differences = IntStream.range(start, end)
                    .filter(at -> reference.charAt(at) != site.charAt(at - start))
                    .count();
            String cause =
                    !site.matches("[ACGT]+") ? "unsequenced" : 3 * differences > site.length() ? "absent" : "mismatch";
            assertEquals(cause, row.get(3), row + " " + site);
            assertEquals(cause.equals("mismatch") ? String.valueOf(differences) : "NA", row.get(4), row + " " + site);
            explained.add(row.get(0) + " " + row.get(2));
        }
        assertEquals(1278, explained.size());
        assertEquals(
                explained.size(),
                Pattern.compile("\t(0|NA)(?=\\s)").matcher(matrix).results().count());
    }

    private static String siteOf(int start, int end, String reference, String genome) {
        for (int distance = 0; ; distance += 5) {
            for (int anchor : new int[] {end + distance, start - distance - 25}) {
                int found = anchor < 0 || anchor + 25 > reference.length()
                        ? -1
                        : genome.indexOf(
                                reference.substring(anchor, anchor + 25),
                                Math.min(genome.length(), Math.max(0, anchor - 1000)),
                                Math.min(genome.length(), anchor + 1000));
                if (found >= 0) {
                    return IntStream.range(start + found - anchor, end + found - anchor)
                            .mapToObj(at -> at < 0 || at >= genome.length() ? "N" : genome.substring(at, at + 1))
                            .collect(Collectors.joining());
                }
            }
        }
    }

    private static Map<String, String> records(Path file) {
        return Arrays.stream(Cli.output("export", file, "--fasta").substring(1).split(">", -1))
                .map(record -> record.split("\n", 2))
                .collect(Collectors.toMap(parts -> parts[0], parts -> parts[1].replace("\n", "")));
    }
}
