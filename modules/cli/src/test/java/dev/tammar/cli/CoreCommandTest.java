package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.Outbreak;
import dev.tammar.testkit.Peers;
import dev.tammar.testkit.SequenceBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoreCommandTest {
    private static final String ANCESTOR = new SequenceBuilder(1).random(4000).build();
    private static final String STRANGER = new SequenceBuilder(2).random(4000).build();

    @TempDir
    Path folder;

    private Path out() {
        return folder.resolve("out");
    }

    private Cli.Run core(Object... arguments) {
        return Cli.ok("core", List.of(arguments), "--outdir", out());
    }

    private String text(String file) throws IOException {
        return Files.readString(out().resolve(file));
    }

    private List<String> column(String file, int column) throws IOException {
        return Assemblies.rows(text(file)).stream()
                .map(cells -> cells.get(column))
                .toList();
    }

    private Map<String, String> allFiles() throws IOException {
        Map<String, String> files = new TreeMap<>();
        for (String name : Cli.filesIn(out())) {
            files.put(name, text(name));
        }
        assertEquals(8, files.size());
        return files;
    }

    private List<Path> write(String... genomes) {
        return Assemblies.write(folder, Stream.of(genomes).map(List::of).toList())
                .files();
    }

    private static String strain(long seed) {
        return new SequenceBuilder(seed)
                .append(ANCESTOR.substring(0, 100))
                .mutated(ANCESTOR.substring(100, 3900), 5)
                .append(ANCESTOR.substring(3900))
                .build();
    }

    @Test
    void anOutbreakOfFiftyDraftsGivesItsDistancesAndItsTree() throws IOException {
        Outbreak outbreak = new Outbreak(1, 50, 30_000);
        List<List<String>> genomes = outbreak.genomes();
        core(Assemblies.write(folder, genomes).files());

        BitSet core = new BitSet();
        for (List<String> range : Assemblies.rows("\n" + text("core.bed"))) {
            outbreak.origins(number(range.get(0)), Integer.parseInt(range.get(1)), Integer.parseInt(range.get(2)))
                    .forEach(core::set);
        }
        assertTrue(core.cardinality() > 25_000, "a core of " + core.cardinality());
        List<List<String>> distances = Assemblies.rows(text("distances.tsv"));
        for (int first = 0; first < 50; first++) {
            for (int second = 0; second < 50; second++) {
                assertEquals(
                        (double) outbreak.snps(first, second, core),
                        Double.parseDouble(distances.get(first).get(second + 1)),
                        1);
            }
        }
        assertEquals(splits(outbreak.clades().stream()), splits(clades(text("tree.nwk")).stream()));
        assertEquals(Set.of("ok"), Set.copyOf(column("genomes.tsv", 7)));
        String carriers =
                IntStream.range(0, 17).mapToObj(third -> "g" + 3 * third).collect(Collectors.joining(","));
        assertTrue(text("accessory.tsv")
                .contains(Assemblies.row(
                        "c" + genomes.getFirst().indexOf(outbreak.plasmid()), 1, 1500, 1500, 17, carriers)));
    }

    private static int number(String name) {
        return Integer.parseInt(name.substring(1));
    }

    private static List<Set<Integer>> clades(String newick) {
        List<Set<Integer>> clades = new ArrayList<>();
        ArrayDeque<Set<Integer>> open = new ArrayDeque<>();
        for (String token : Pattern.compile("[()]|g\\d+")
                .matcher(newick)
                .results()
                .map(MatchResult::group)
                .toList()) {
            switch (token) {
                case "(" -> open.push(new HashSet<>());
                case ")" -> clades.add(open.pop());
                default -> open.forEach(clade -> clade.add(number(token)));
            }
        }
        return clades;
    }

    /** The inner branches of an unrooted tree of 50, each by its side without the first genome. */
    private static Set<List<Integer>> splits(Stream<Set<Integer>> clades) {
        return clades.map(clade -> IntStream.range(0, 50)
                        .filter(genome -> clade.contains(genome) != clade.contains(0))
                        .boxed()
                        .toList())
                .filter(side -> side.size() > 1 && side.size() < 49)
                .collect(Collectors.toSet());
    }

    @Test
    void everyFileHoldsWhatWasPlanted() throws IOException {
        String flank =
                ANCESTOR.substring(0, 1000) + "%s" + ANCESTOR.substring(1000, 2000) + "%s" + ANCESTOR.substring(2000);
        List<Path> files = write(
                String.format(flank, "A", "C"),
                Dna.reverseComplement(String.format(flank, "T", "G")),
                String.format(flank, "G", "N"));
        Path mask = Inputs.write(folder.resolve("mask.bed"), "track name=x\r\nc0 100\t200\tphage\r\n");

        core(files, "--in", "60%", "--mask", mask);
        assertEquals("c0\t0\t100\nc0\t200\t4002\n", text("core.bed"));
        assertEquals(">g0\nAC\n>g1\nTG\n>g2\nGN\n", text("snps.fa"));
        assertEquals(
                "c0 1001 A G,T 0 2 1\nc0 2002 C G 0 1 .\n",
                Peers.output("bcftools", "query", "-f", "%CHROM %POS %REF %ALT[ %GT]\n", out().resolve("snps.vcf")));
        assertEquals("genome\tg0\tg1\tg2\ng0\t0\t2\t1\ng1\t2\t0\t1\ng2\t1\t1\t0\n", text("distances.tsv"));
        assertTrue(text("genomes.tsv")
                .contains(Assemblies.row("g2", 1, 4002, "1.0000", "0.9998", "0.999750", "g0", "ok")));

        core(files);
        assertEquals("c0\t0\t2001\nc0\t2002\t4002\n", text("core.bed"));
        assertEquals(
                "contig\tstart\tend\tlength\tcount\tgenomes\nc0\t2002\t2002\t1\t2\tg0,g1\n", text("accessory.tsv"));
        assertEquals("(g0:0.0001249688,g1:0.0001249688,g2:0.0001249688);\n", text("tree.nwk"));
    }

    @Test
    void aStrangerAHalfGenomeAndAMixtureAreNamedWithWhatTheyCost() throws IOException {
        List<Path> files =
                write(ANCESTOR, strain(3), STRANGER, ANCESTOR.substring(0, 2000), strain(4) + STRANGER, strain(5));

        String warnings = core(files, "--quiet").err();
        assertEquals(List.of("ok", "ok", "distant", "incomplete", "excess", "ok"), column("genomes.tsv", 7));
        assertTrue(
                warnings.matches(
                        "(?s).*g2 is distant.*core 4,000 bases.*g3 is incomplete.*core 2,000 bases.*g4 is excess"
                                + ".*core 0 bases.*the core is empty.*g2 covers the least.*"),
                warnings);
        assertTrue(
                text("report.html").indexOf("3 outliers") < text("report.html").indexOf("Tree and distances"));

        core(files, "--in", 4);
        assertEquals("NA", column("genomes.tsv", 6).get(2));
        assertFalse(column("genomes.tsv", 6).contains("g2"));

        core(files, "--drop-outliers");
        assertEquals("c0\t0\t4000\n", text("core.bed"));
        assertEquals(List.of("g0", "g1", "g5"), column("distances.tsv", 0));
        assertEquals(6, column("genomes.tsv", 0).size());
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({"distant, 4000, 8000", "incomplete, 0, 2000", "excess, 0, 8000"})
    void aWrongReferenceIsNamedAndTheOthersAreNot(String status, int from, int to) throws IOException {
        String warnings = core(write((ANCESTOR + STRANGER).substring(from, to), strain(3), strain(4), strain(5)))
                .err();

        assertEquals(List.of(status, "ok", "ok", "ok"), column("genomes.tsv", 7));
        assertTrue(warnings.contains("the reference g0 is " + status), warnings);
    }

    @Test
    void stepsThreadsListsAndIndexesGiveTheSameFiles() throws IOException {
        List<Path> files =
                Assemblies.write(folder, new Outbreak(2, 4, 9000).genomes()).files();
        core(files, "-t", 1, "--in", 3);
        Map<String, String> expected = allFiles();
        Path index = folder.resolve("reference.tammar");
        Cli.ok("index", files.getFirst(), "-o", index);
        Cli.ok("index", files, "-o", folder.resolve("all.tammar"));
        List<Path> parts = List.of(folder.resolve("one"), folder.resolve("two"));
        Cli.ok("core", "--step", "align", index, files.get(1), "-o", parts.get(0));
        Cli.ok("core", "--step", "align", files.subList(2, 4), "--reference", files.getFirst(), "-o", parts.get(1));
        Path list = Inputs.write(folder.resolve("list"), files.get(1) + "\n" + files.get(0) + "\n" + files.get(2));

        for (List<?> call : List.of(
                List.of("--step", "merge", files.getFirst(), parts),
                List.of("--step", "merge", "--reference", index, parts),
                List.of(folder.resolve("all.tammar"), "-t", 3),
                List.of(files.subList(1, 4), files.getFirst(), "--reference", "g0"),
                List.of(
                        "--list",
                        list,
                        "--list",
                        Inputs.write(folder.resolve("more"), "" + files.get(3)),
                        "--reference",
                        files.getFirst()))) {
            core(call, "--in", 3);
            assertEquals(expected, allFiles(), call.toString());
        }
        List<Object> merge = List.of("core", "--step", "merge", "--outdir", out());
        Cli.assertFails(1, "another reference", merge, files.get(1), parts);
        Cli.assertFails(1, "another genome is named g1", merge, index, parts, parts.getFirst());
        Cli.assertFails(1, "'tammar core --step align'", merge, files);
        Files.write(parts.getFirst(), Arrays.copyOf(Files.readAllBytes(parts.getFirst()), 90));
        Cli.assertFails(1, "one: ", merge, index, parts);
        assertEquals(expected, allFiles());
    }

    @Test
    void namesStayText() throws IOException {
        List<Path> files = write(ANCESTOR + "A".repeat(150), strain(3), strain(4));

        core("@it's <b>, (1)=" + files.getFirst(), files.subList(1, 3));

        assertTrue(text("tree.nwk").startsWith("('@it''s <b>, (1)':"));
        assertTrue(text("distances.tsv").startsWith("genome\t'@it's <b>, (1)\tg1"));
        assertEquals(List.of("'@it's <b>%2C (1)"), column("accessory.tsv", 5));
        assertFalse(text("report.html").contains("s <b>,"));
    }

    @Test
    void wrongCallsAndBadInputAreNamedAndLeaveNothing() {
        List<Path> files = write(ANCESTOR, strain(3));
        List<Object> call = List.of("core", files, "--outdir", out().resolve("deep"));
        Path other = folder.resolve("other.fa");

        Cli.assertFails(2, "--outdir", "core", files);
        Cli.assertFails(1, "g1.fa: its genome has the same name", call, files.getLast());
        Cli.assertFails(1, "other.fa: it holds no sequence", call, Inputs.write(other, ""));
        Cli.assertFails(1, "FASTQ reads; assemble them first", call, Inputs.write(other, Calls.READS));
        Cli.assertFails(1, "3 genomes out of 2", call, "--in", 3);
        Cli.assertFails(1, "g7: it is neither a file nor", call, "--reference", "g7");
        Cli.assertFails(
                1, "line 1: the reference has no contig chr1", call, "--mask", Inputs.write(other, "chr1\t1\t2\n"));
        Cli.assertFails(1, "1 to 4001 is no range", call, "--mask", Inputs.write(other, "c0\t1\t4001\n"));
        Cli.assertFails(1, "of memory and may use", call, "--memory", "100M");
        Cli.assertFails(1, "the only genome", "core", files.getFirst(), "--outdir", out());
        Cli.assertFails(1, "not a folder", "core", files, "--outdir", other);
        assertEquals(List.of("g0.fa", "g1.fa", "other.fa"), Cli.filesIn(folder));

        Path namesake = Inputs.write(folder.resolve("b/g1.fa"), Inputs.fasta(Collections.nCopies(1000, "ACGTTGCA")));
        String warnings = core(files, namesake).err();
        assertTrue(warnings.contains(namesake + " is b/g1") && warnings.contains("looks like reads"), warnings);
    }

    @Test
    void aBrowserShowsEachOfFiveHundredGenomes() {
        core(write(LongStream.range(0, 500).mapToObj(CoreCommandTest::strain).toArray(String[]::new)));
        String page = Browser.browse(out().resolve("report.html"), "--dump-dom");
        assertTrue(IntStream.range(0, 500).allMatch(genome -> page.contains(">g" + genome + "<")));
    }
}
