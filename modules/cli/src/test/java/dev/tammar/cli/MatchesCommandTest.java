package dev.tammar.cli;

import static dev.tammar.cli.Assemblies.row;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.api.GenomeFile;
import dev.tammar.api.MatchesJob;
import dev.tammar.api.Output;
import dev.tammar.api.Settings;
import dev.tammar.core.Progress;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Flat;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.NaiveMatches;
import dev.tammar.testkit.RelatedGenomes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MatchesCommandTest {
    private static final String CORE = "GATTACAGGCTTAACCGTAGCATG";

    @TempDir
    Path folder;

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
    void allThreeKindsAreThoseOfTheirDefinitions(long seed) {
        Assemblies given = Assemblies.write(folder, RelatedGenomes.random(seed, 2));
        int minLength = 3 + (int) seed % 6;
        for (String kind : List.of("mem", "mam", "mum")) {
            String table = Cli.output("matches", given.files(), "-l", minLength, "--kind", kind);
            assertEquals(
                    expected(given, kind, minLength).stream().sorted().toList(),
                    table.lines().skip(1).map(line -> line + "\n").sorted().toList());
        }
    }

    private static List<String> expected(Assemblies given, String kind, int minLength) {
        String reference = Flat.of(given.genomes().getFirst());
        List<String> records = given.genomes().getLast();
        List<String> rows = new ArrayList<>();
        for (int strand = 0; strand < 2 * records.size(); strand++) {
            boolean reverse = strand % 2 == 1;
            String letters = records.get(strand / 2);
            String query = (reverse ? Dna.reverseComplement(letters) : letters) + Flat.SEPARATOR;
            List<NaiveMatches.Match> matches = switch (kind) {
                case "mem" -> NaiveMatches.mems(reference, query, minLength);
                case "mam" -> NaiveMatches.mams(reference, query, minLength);
                default -> NaiveMatches.mums(reference, query, minLength);
            };
            for (NaiveMatches.Match match : matches) {
                int length = match.length();
                int start = reverse ? letters.length() - match.query() - length : match.query();
                String place = given.place(match.reference(), length).substring("g0\t".length());
                rows.add(row(place, "c" + strand / 2, start + 1, start + length, reverse ? "-" : "+", length));
            }
        }
        return rows;
    }

    @Test
    void everyFormatGivesTheSameMatch() {
        Path reference = Inputs.write(folder.resolve("r.fa"), ">r\nCC" + CORE + "\n");
        Path query = Inputs.write(folder.resolve("q.fa"), ">none\nAC\n>q\nT" + Dna.reverseComplement(CORE) + "AAA\n");
        assertEquals(
                row(
                                "ref_contig",
                                "ref_start",
                                "ref_end",
                                "query_contig",
                                "query_start",
                                "query_end",
                                "strand",
                                "length")
                        + row("r", 3, 26, "q", 2, 25, "-", 24),
                Cli.output("matches", reference, query));
        assertEquals(
                row("q", 28, 1, 25, "-", "r", 26, 2, 26, 24, 24, 255, "NM:i:0", "cg:Z:24M"),
                Cli.output("matches", reference, query, "--format", "paf"));
        assertEquals(
                "> none\n> none Reverse\n> q\n> q Reverse\n        3        25        24\n",
                Cli.output("matches", reference, query, "--format", "mummer"));
    }

    @Test
    void contigsOfOneNameInAnIndexGainTheirGenomes() {
        List<Path> files =
                Assemblies.write(folder, List.of(List.of(CORE), List.of(CORE))).files();
        Cli.ok("index", files, "-o", folder.resolve("both.tammar"));
        assertEquals(
                List.of("g0#c0", "g1#c0"),
                Assemblies.rows(Cli.output("matches", folder.resolve("both.tammar"), files.getFirst())).stream()
                        .map(List::getFirst)
                        .sorted()
                        .toList());
    }

    @Test
    void theRowsDoNotDependOnTheThreads() {
        List<Path> pair = Assemblies.pylori().subList(0, 2);
        assertEquals(Cli.output("matches", pair, "-l14", "-t1"), Cli.output("matches", pair, "-l14", "-t3"));
    }

    @Test
    void progressGoesThroughOneRecordAsItIsMatched() throws IOException {
        List<Long> steps = new ArrayList<>();
        Progress listener = new Progress() {
            @Override
            public synchronized void stage(String name, long total) {
                steps.clear();
            }

            @Override
            public synchronized void advance(long units) {
                steps.add(units);
            }
        };
        Path query = Assemblies.pylori().get(1);
        MatchesJob.of(GenomeFile.of(Assemblies.pylori().getFirst()), GenomeFile.of(query))
                .run(
                        Output.toFile(folder.resolve("out.tsv")),
                        Settings.defaults().withProgress(listener));
        long size = Files.size(query);
        assertEquals(size, steps.stream().mapToLong(Long::longValue).sum());
        assertTrue(steps.stream().allMatch(step -> step < size / 5), steps.toString());
    }

    @Test
    void recordsOfLaterBatchesAreMatchedAndChecked() throws IOException {
        Path reference = Inputs.write(folder.resolve("r.fa"), ">r\n" + CORE + "\n");
        Path query = folder.resolve("q.fa.gz");
        HugeGenome.write(query, ">a\n", 1 << 24, CORE + "\n>b\n" + CORE + "\n");
        assertEquals(
                List.of(List.of("a", "16777217"), List.of("b", "1")),
                Assemblies.rows(Cli.output("matches", reference, query)).stream()
                        .map(cells -> cells.subList(3, 5))
                        .toList());
        HugeGenome.write(query, ">a\n", 1 << 24, "\n>a\n" + CORE + "\n");
        Cli.assertFails(1, "two contigs are named a", "matches", reference, query);
    }

    @Test
    void wrongCallsAndBadInputLeaveNoFile() {
        Path reference = Inputs.write(folder.resolve("r.fa"), ">r\n" + CORE + "\n");
        Path query = Inputs.write(folder.resolve("q.fa"), "");
        List<Object> call = List.of("matches", reference, query, "-o", folder.resolve("out.paf"), "--plot");
        Cli.assertFails(2, "must end in .png or .svg", call, folder.resolve("dots.pdf"));
        Cli.assertFails(1, "holds no sequence", call, folder.resolve("dots.png"));
        Inputs.write(query, "@read\nACGT\n+\nIIII\n");
        Cli.assertFails(1, "FASTQ", call, folder.resolve("dots.png"));
        assertEquals(List.of("q.fa", "r.fa"), Cli.filesIn(folder));
    }
}
