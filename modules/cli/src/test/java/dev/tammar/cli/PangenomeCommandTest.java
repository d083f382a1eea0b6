package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Evolution;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.SequenceBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PangenomeCommandTest {
    private static final String CHROMOSOME = new SequenceBuilder(1).random(8000).build();
    private static final String PLASMID = new SequenceBuilder(2).random(1000).build();
    private static final String GROUPS = "a\tcontrol\nb\tcase\nc\tcontrol\nd\tcase\n";

    @TempDir
    Path folder;

    private List<Path> genomes;
    private int runs;

    @BeforeEach
    void writeGenomes() {
        genomes = List.of(
                write("a.fa", Inputs.fasta(List.of(CHROMOSOME))),
                write("b.fa", Inputs.fasta(List.of(Dna.reverseComplement(CHROMOSOME), PLASMID))),
                write("c.fa", Inputs.fasta(List.of(CHROMOSOME))),
                write(
                        "d.fa",
                        Inputs.fasta(List.of(PLASMID, CHROMOSOME.substring(0, 3000), CHROMOSOME.substring(3000)))));
    }

    private Path write(String name, String text) {
        return Inputs.write(folder.resolve(name), text);
    }

    /** Returns the text of each file by its name. */
    private Map<String, String> run(Object... arguments) throws IOException {
        Path results = folder.resolve("run" + runs++);
        Cli.ok("pangenome", List.of(arguments), "--outdir", results);
        Map<String, String> files = new HashMap<>();
        for (String name : Cli.filesIn(results)) {
            files.put(name, Files.readString(results.resolve(name)));
        }
        return files;
    }

    private String file(String name, Object... arguments) throws IOException {
        return Objects.requireNonNull(run(arguments).get(name));
    }

    @Test
    void writesItsTables() throws IOException {
        Map<String, String> files = run(genomes, "--groups", write("groups.tsv", GROUPS));

        assertEquals(
                "segment\tlength\tgenomes\ta\tb\tc\td\nseg1\t8000\t4\t1\t1\t1\t1\nseg2\t1000\t2\t0\t1\t0\t1\n",
                files.get("presence.tsv"));
        assertEquals("""
                segment\tgenome\tcontig\tstart\tend\tstrand\tidentity
                seg1\ta\tc0\t1\t8000\t+\t1.0000
                seg1\tb\tc0\t1\t8000\t-\t1.0000
                seg2\tb\tc1\t1\t1000\t+\t1.0000
                seg1\tc\tc0\t1\t8000\t+\t1.0000
                seg2\td\tc0\t1\t1000\t+\t1.0000
                seg1\td\tc1\t1\t3000\t+\t1.0000
                seg1\td\tc2\t1\t5000\t+\t1.0000
                """, files.get("locations.tsv"));
        assertEquals("""
                group\tsegment\tlength\tstate\tin_group\tgroup_size\tin_others\tothers_size\tp_value
                control\tseg2\t1000\tabsent\t0\t2\t2\t2\t0.333
                case\tseg2\t1000\tpresent\t2\t2\t0\t2\t0.333
                """, files.get("groups.tsv"));
        assertEquals(
                ">seg1 length=8000 genomes=4" + CHROMOSOME + ">seg2 length=1000 genomes=2" + PLASMID,
                files.getOrDefault("segments.fa", "").replace("\n", ""));
        assertTrue(files.getOrDefault("report.html", "")
                .matches("(?s).*id=\"bases\">9,000<.*id=\"core\">8,000<.*id=\"accessory\">1,000<.*"));
    }

    @Test
    void threadsStepsAndAnIndexGiveTheSameFiles() throws IOException {
        List<Path> strains = IntStream.range(0, 9)
                .mapToObj(strain -> write(
                        "s" + strain + ".fa",
                        Inputs.fasta(List.of(
                                new Evolution(strain).diverge(CHROMOSOME.substring(300 * strain), 0.04, 0.002, 80),
                                new SequenceBuilder(10 + strain % 5)
                                        .random(1200)
                                        .build()))))
                .toList();
        Map<String, String> expected = run(strains, "-t", 1, "-l", 150);
        Path index = folder.resolve("all.tammar");
        Cli.ok("index", strains, "-o", index);
        Path built = part("build", strains, "-l", 150);

        assertEquals(expected, run(strains, "-t", 4, "-l", 150));
        assertEquals(expected, run(index, "-l", 150));
        assertEquals(
                expected,
                run(
                        "--step",
                        "merge",
                        built,
                        part("match", built, strains.subList(1, 9).reversed()),
                        part("match", built, strains.getFirst())));
    }

    private Path part(String step, Object... arguments) {
        Path part = folder.resolve("part" + runs++);
        Cli.ok("pangenome", "--step", step, List.of(arguments), "-o", part);
        return part;
    }

    @Test
    void recordsAreGenomesWithByContigInStepsToo() throws IOException {
        Map<String, String> expected = run(genomes, "--by-contig");
        Path built = part("build", genomes, "--by-contig");
        List<Path> parts = genomes.stream()
                .map(genome -> part("match", built, genome, "--by-contig"))
                .toList();

        assertTrue(
                expected.getOrDefault("presence.tsv", "").startsWith("segment\tlength\tgenomes\ta#c0\tb#c0\tb#c1\t"));
        assertEquals(expected, run("--step", "merge", built, parts));
    }

    @Test
    void partsThatDoNotBelongTogetherAreRefused() throws IOException {
        Path built = part("build", genomes);
        Path all = part("match", built, genomes);
        List<Object> merge = List.of("pangenome", "--step", "merge", "--outdir", folder.resolve("out"));
        Path cut =
                Files.write(folder.resolve("cut"), Arrays.copyOf(Files.readAllBytes(all), (int) Files.size(all) - 9));

        Cli.assertFails(
                1,
                "no part was given for 3 of its genomes, such as b",
                merge,
                built,
                part("match", built, genomes.getFirst()));
        Cli.assertFails(1, "a is in an earlier part too", merge, built, all, all);
        Cli.assertFails(1, "another part of --step build", merge, part("build", genomes.reversed()), all);
        Cli.assertFails(1, "check the order of the files", merge, all, built);
        Cli.assertFails(1, "it was built with -l 200", merge, built, all, "-l", 300);
        Cli.assertFails(1, cut.toString(), merge, built, cut);
        Cli.assertFails(
                1,
                "was built without this genome",
                "pangenome",
                "--step",
                "match",
                built,
                write("e.fa", ">e\n" + PLASMID + "\n"));
        assertFalse(Files.exists(folder.resolve("out")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\uFEFFSample ID,Outcome\r\n\"a\",control\r\nb, case \r\n\r\nc,control,\r\nd,case\r\n",
                "# made today\ngroup;year;genome\ncontrol;2020;a\ncase;2021;b\ncontrol;2020;c\ncase;2022;d\n",
                "sep=,\nOur strains\ngenome,group\na,control\nb,case\nc,control\nd,case\n",
                "dir/a.fa control\nb.fa   case\nc.fa.gz control\nd case\nd case"
            })
    void aGroupTableMayComeAsPeopleSaveIt(String text) throws IOException {
        assertEquals(
                file("groups.tsv", genomes, "--groups", write("clean.tsv", GROUPS)),
                file("groups.tsv", genomes, "--groups", write("saved.csv", text)));
    }

    @Test
    void genomesWithoutAGroupAreComparedOnlyWithALoneGroup() throws IOException {
        assertTrue(file("groups.tsv", genomes, "--groups", write("one.tsv", "b\tx\nd\tx\n"))
                .endsWith("x\tseg2\t1000\tpresent\t2\t2\t0\t2\t0.333\n"));
        assertTrue(file("groups.tsv", genomes, "--groups", write("two.tsv", "b\tx\nc\ty\nd\tNA\n"))
                .contains("x\tseg2\t1000\tpresent\t1\t1\t0\t1\t1.00\n"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,x/b,y/e,y     | line 3: no genome is named e
            e,x/a,x/b,y     | line 1: no genome is named e
            a,x/b,y/a,y     | a is in the groups x and y
            a,x/b,x/c,x/d,x | all genomes are in one group
            a,x/b,X/c,y     | the groups x and X differ only in case
            genome,group    | no genome to a group
            a,1,x/b,2,y     | more than two columns
            a/b             | it assigns no genome to a group
            ''              | it assigns no genome to a group
            """)
    void aBadGroupTableGetsOneErrorAndNoOutput(String text, String expected) {
        Cli.assertFails(
                1,
                expected,
                "pangenome",
                genomes,
                "--groups",
                write("bad.csv", text.replace('/', '\n')),
                "--outdir",
                folder.resolve("out"));

        assertFalse(Files.exists(folder.resolve("out")));
    }

    @Test
    void aRunWithoutGroupsRemovesAnOldResultButNotTheUsersTable() {
        Path table = write("groups.tsv", GROUPS);
        Path results = folder.resolve("out");
        Cli.ok("pangenome", genomes, "--groups", table, "--outdir", results);
        Cli.ok("pangenome", genomes, "--outdir", results);
        Cli.ok("pangenome", genomes, "--outdir", folder);

        assertEquals(List.of("locations.tsv", "presence.tsv", "report.html", "segments.fa"), Cli.filesIn(results));
        assertTrue(Files.exists(table));
    }

    @Test
    void namesStayTextAndAStrangerIsNamed() throws IOException {
        Path stranger = write(
                "e.fa", Inputs.fasta(List.of(new SequenceBuilder(3).random(5000).build())));
        Path results = folder.resolve("out");
        Cli.Run run = Cli.ok(
                "pangenome",
                genomes,
                "+<script>=" + stranger,
                "--groups",
                write("g.tsv", "+<script>\t<img>\n"),
                "--outdir",
                results);
        String page = Files.readString(results.resolve("report.html"));

        assertTrue(run.err().contains("the core is small because of +<script>"), run.err());
        assertFalse(page.contains("<script>") || page.contains("<img>"));
        assertTrue(Files.readString(results.resolve("presence.tsv")).contains("\t'+<script>\n"));
    }

    @Test
    void genomesTooShortForASegmentGiveEmptyTables() throws IOException {
        assertEquals("segment\tlength\tgenomes\ta\tb\tc\td\n", file("presence.tsv", genomes, "-l", 9000));
    }

    @Test
    void aWrongCallIsRefused() {
        Cli.assertFails(1, "add --by-contig", "pangenome", genomes.getLast(), "--outdir", folder.resolve("out"));
        Cli.assertFails(2, "give their folder with --outdir", "pangenome", genomes);
        Cli.assertFails(2, "50 or more", "pangenome", genomes, "-l", 20, "--outdir", folder.resolve("out"));
    }
}
