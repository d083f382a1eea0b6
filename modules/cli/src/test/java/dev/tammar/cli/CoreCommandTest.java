package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.Outbreak;
import dev.tammar.testkit.Peers;
import dev.tammar.testkit.ReadSimulator;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.SharedFiles;
import dev.tammar.testkit.SimulatedRead;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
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
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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
            files.put(name, Files.readString(out().resolve(name), StandardCharsets.ISO_8859_1));
        }
        assertEquals(12, files.size());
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
        Map<String, String> rows = alignment();
        List<BitSet> called = IntStream.range(0, 50)
                .mapToObj(genome -> calledOrigins(outbreak, genomes.getFirst(), rows.getOrDefault("g" + genome, "")))
                .toList();
        called.forEach(origins -> assertTrue(origins.cardinality() > 27_000, origins.cardinality() + " calls"));
        List<List<String>> distances = Assemblies.rows(text("distances.tsv"));
        for (int first = 0; first < 50; first++) {
            for (int second = 0; second < 50; second++) {
                BitSet both = (BitSet) called.get(first).clone();
                both.and(called.get(second));
                assertEquals(
                        (double) outbreak.snps(first, second, both),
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

    /** The ancestor's positions at which a row of the alignment has a call. */
    private static BitSet calledOrigins(Outbreak outbreak, List<String> reference, String row) {
        BitSet origins = new BitSet();
        for (int next = 0, start = 0;
                next < reference.size();
                start += reference.get(next++).length()) {
            int contig = next;
            Pattern.compile("[ACGT]+")
                    .matcher(row.substring(start, start + reference.get(contig).length()))
                    .results()
                    .forEach(run ->
                            outbreak.origins(contig, run.start(), run.end()).forEach(origins::set));
        }
        return origins;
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
                .contains(Assemblies.row("g2", 1, 4002, "1.0000", "0.9998", "0.999750", "g0", "ok", "NA", "NA")));

        core(files);
        assertEquals("c0\t0\t2001\nc0\t2002\t4002\n", text("core.bed"));
        assertEquals(
                "contig\tstart\tend\tlength\tcount\tgenomes\nc0\t2002\t2002\t1\t2\tg0,g1\n", text("accessory.tsv"));
        // Of the 3,802 bases that are not near an end, g2 lacks one.
        assertEquals("(g0:0.0002630195,g1:0.0002630195,g2:0.0000000692);\n", text("tree.nwk"));
        assertEquals("genome\tg0\tg1\tg2\ng0\t0\t2\t1\ng1\t2\t0\t1\ng2\t1\t1\t0\n", text("distances.tsv"));

        core(files, "--in", 3);
        assertEquals(">g0\nA\n>g1\nT\n>g2\nG\n", text("snps.fa"));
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
                text("report.html").indexOf("3 outliers") < text("report.html").indexOf("All genomes"));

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

    private static String withSnps(String letters, int... positions) {
        char[] changed = letters.toCharArray();
        Arrays.stream(positions).forEach(at -> changed[at] = "CGTA".charAt(Dna.BASES.indexOf(changed[at])));
        return new String(changed);
    }

    private Map<String, String> alignment() throws IOException {
        try (InputStream file = new GZIPInputStream(Files.newInputStream(out().resolve("alignment.fa.gz")))) {
            return Stream.of(new String(file.readAllBytes(), StandardCharsets.UTF_8)
                            .substring(1)
                            .split(">", -1))
                    .map(record -> record.split("\n", 2))
                    .collect(Collectors.toMap(record -> record[0], record -> record[1].replace("\n", "")));
        }
    }

    @Test
    void theAlignmentHasEachGenomeOnTheReferencesContigs() throws IOException {
        String genome = withSnps(ANCESTOR, 500, 3050);
        List<Path> files = Assemblies.write(
                        folder,
                        List.of(
                                List.of(STRANGER, ANCESTOR),
                                List.of(
                                        Dna.reverseComplement(
                                                genome.substring(0, 1000) + "TTTTT" + genome.substring(1000)),
                                        STRANGER.substring(0, 3000))))
                .files();

        core(files, "--mask", Inputs.write(folder.resolve("mask.bed"), "c1\t3000\t3100\n"));

        String end = "N".repeat(100);
        String ofSecond = end + genome.substring(100, 3000) + end + genome.substring(3100, 3900) + end;
        assertEquals(
                end + STRANGER.substring(100, 2900) + end + "-".repeat(1000) + ofSecond,
                alignment().get("g1"));
        assertEquals(8000, alignment().getOrDefault("g0", "").length());
    }

    @Test
    void clustersLeaveOutAnImportUnlessItIsKeptAndNoOutlierJoinsThem() throws IOException {
        String ancestor = new SequenceBuilder(6).random(40_000).build();
        String imported = withSnps(
                ancestor, IntStream.range(0, 20).map(i -> 9000 + 40 * i).toArray());
        String far = withSnps(
                ancestor, IntStream.rangeClosed(1, 12).map(i -> 3000 * i + 1500).toArray());
        List<Path> files = write(
                ancestor, withSnps(ancestor, 20_000), withSnps(imported, 30_000), far, ancestor.substring(0, 9000));

        core(files);
        assertEquals("c0\t9000\t9761\tg2\t20\n", text("dense.bed"));
        assertEquals(List.of("0", "1", "21", "12", "NA"), column("distances.tsv", 1));
        assertEquals(List.of("0", "1", "1", "12", "NA"), column("clonal-distances.tsv", 1));
        assertEquals("genome\tcluster\ng0\t1\ng1\t1\ng2\t1\ng3\t2\ng4\t3\n", text("clusters.tsv"));
        assertTrue(text("report.html").contains("<h1>1 cluster among 5 genomes</h1>"));

        core(files, "--keep-dense", "--threshold", 12);
        assertEquals(List.of("1", "1", "2", "1", "3"), column("clusters.tsv", 1));
    }

    @Test
    void eachRecordIsAGenomeOnlyIfThatIsAskedFor() throws IOException {
        Path reference = Inputs.write(
                folder.resolve("ref.fa"),
                Inputs.fasta(List.of(ANCESTOR.substring(0, 3950), STRANGER.substring(0, 300))));
        Path cohort = Inputs.write(
                folder.resolve("all.fa.gz"),
                ">a\n" + withSnps(ANCESTOR, 900) + "\n>b\n" + ANCESTOR + "\n>c\n" + withSnps(ANCESTOR, 900, 2000)
                        + "\n");
        List<Object> call = List.of("core", "--outdir", out());

        Cli.assertFails(1, "add --by-contig", call, reference, cohort);
        Cli.assertFails(1, "add --by-contig", call, cohort);
        Cli.assertFails(1, "name one record or another file with --reference", call, "--by-contig", cohort, reference);

        core("--by-contig", reference, cohort);
        assertEquals(List.of("ref", "a", "b", "c"), column("distances.tsv", 0));
        assertEquals(List.of("0", "1", "0", "2"), column("distances.tsv", 1));
        core("--by-contig", cohort);
        assertEquals(List.of("0", "1", "1"), column("distances.tsv", 1));
        core("--by-contig", cohort, "--reference", "c");
        assertEquals(List.of("c", "a", "b"), column("distances.tsv", 0));
    }

    private Path fastq(String name, List<SimulatedRead> reads) {
        return Inputs.write(folder.resolve(name), SimulatedRead.fastq(reads));
    }

    @Test
    void readsGiveTheirAssemblysDistancesInOneCallInAListAndInSteps() throws IOException {
        String isolate = withSnps(ANCESTOR, 1200, 1900, 2600);
        List<Path> files = write(ANCESTOR, isolate);
        List<ReadSimulator.Pair> pairs =
                new ReadSimulator(List.of(isolate), 1).substitutions(0.005).pairs(600);
        Path first =
                fastq("r1.fq", pairs.stream().map(ReadSimulator.Pair::first).toList());
        Path second =
                fastq("r2.fq.gz", pairs.stream().map(ReadSimulator.Pair::second).toList());
        Path noisy = fastq(
                "long.fq",
                new ReadSimulator(List.of(STRANGER + isolate + STRANGER), 2)
                        .length(2000)
                        .substitutions(0.01)
                        .indels(0.01, 1)
                        .singles(150));

        core(files, "--reads", "short=" + first + "," + second, "--reads", "long=" + noisy);

        assertEquals(List.of("3", "0", "0", "0"), column("distances.tsv", 2));
        assertEquals(List.of("0", "3", "3", "3"), column("distances.tsv", 1));
        assertEquals(30, Double.parseDouble(column("genomes.tsv", 8).get(2)), 4);
        assertEquals(List.of("NA", "NA", "0", "0"), column("genomes.tsv", 9));
        Map<String, String> expected = allFiles();
        for (String separator : List.of("\t", ",")) {
            String lines = "short\t" + first + separator + second + "\n" + files.get(1) + "\nlong\t" + noisy + "\n";
            core("--list", Inputs.write(folder.resolve("list"), lines), "--reference", files.getFirst());
            assertEquals(expected, allFiles());
        }
        List<Path> parts = List.of(folder.resolve("one"), folder.resolve("two"));
        Cli.ok("core", "--step", "align", files, "--reads", "short=" + first + "," + second, "-o", parts.get(0));
        Cli.ok("core", "--step", "align", files.getFirst(), "--reads", "long=" + noisy, "-o", parts.get(1));
        core("--step", "merge", files.getFirst(), parts);
        assertEquals(expected, allFiles());

        List<Object> call = List.of("core", files, "--outdir", out());
        Cli.assertFails(2, "--reads takes a name", call, "--reads", first);
        Cli.assertFails(1, "another sample is named g1", call, "--reads", "g1=" + first);
        Cli.assertFails(
                1, "line 1: reads need a name", call, "--list", Inputs.write(folder.resolve("list"), first + "\n"));
        Cli.assertFails(
                1, "and no name", call, "--list", Inputs.write(folder.resolve("list"), first + "\t" + second + "\n"));
        Cli.assertFails(2, "name one with --reference", "core", "--reads", "s=" + first, "--outdir", out());
    }

    @Test
    void aMixtureAStrangerAndFewReadsAreNamedAndJoinNoCluster() throws IOException {
        String ancestor = new SequenceBuilder(7).random(12_000).build();
        String other = withSnps(
                ancestor, IntStream.rangeClosed(1, 14).map(i -> 800 * i).toArray());
        Path mixed = fastq("mixed.fq", new ReadSimulator(List.of(ancestor, other), 1).singles(4800));
        Path few = fastq("few.fq", new ReadSimulator(List.of(ancestor), 2).singles(400));
        Path foreign = fastq("foreign.fq", new ReadSimulator(List.of(STRANGER), 3).singles(1200));

        core(
                write(ancestor, ancestor, other),
                "--reads",
                "m=" + mixed,
                "--reads",
                "f=" + few,
                "--reads",
                "s=" + foreign);

        assertEquals(List.of("ok", "ok", "ok", "mixed", "thin", "distant"), column("genomes.tsv", 7));
        assertEquals(List.of("1", "1", "2", "3", "4", "5"), column("clusters.tsv", 1));
        assertEquals(List.of("0", "0", "14", "0", "NA", "NA"), column("distances.tsv", 1));
    }

    /** The part is of {@code strain(3)} without its bases 1500 to 1510. The expected files are those that its release wrote. */
    @Test
    void aPartOfTheFirstFormatStillMergesAndItsGenomeIsNamed() throws IOException {
        Path old = SharedFiles.inProject("modules/cli/src/test/resources/format-1.aligned");
        List<Path> files = write(ANCESTOR, strain(3));
        Path recent = folder.resolve("new.aligned");

        String warnings = core("--step", "merge", files.getFirst(), old).err();

        assertTrue(warnings.contains("align them again with --step align: stored\n"), warnings);
        assertTrue(text("report.html").contains("To align again:</b> stored."));
        assertEquals("c0\t0\t1500\nc0\t1510\t4000\n", text("core.bed"));
        assertEquals(">g0\nCACTG\n>stored\nGCACC\n", text("snps.fa"));
        assertTrue(text("genomes.tsv").contains("stored\t1\t3990\t1.0000\t0.9975\t0.996250\tg0\tok"));

        Cli.ok("core", "--step", "align", files, "-o", recent);
        warnings = core("--step", "merge", files.getFirst(), recent, old).err();
        assertTrue(warnings.contains("--step align: stored\n"), warnings);
        assertEquals(List.of("5", "0", "0"), column("distances.tsv", 3));
    }

    @Test
    void theMemoryThatARefusalNamesWillDo() {
        String records = IntStream.range(0, 2100)
                .mapToObj(i -> ">r" + i + "\n" + ANCESTOR.substring(0, 250) + "\n")
                .collect(Collectors.joining());
        List<Object> call =
                List.of("core", "--by-contig", Inputs.write(folder.resolve("all.fa"), records), "--outdir", out());

        String refusal = Cli.assertFails(1, "comparing 2,100 genomes needs", call, "--memory", "220M");

        Cli.ok(call, "--memory", refusal.replaceAll("(?s).*needs (\\S+) of.*", "$1"));
    }

    @ParameterizedTest(name = "{0}")
    @ValueSource(
            strings = {
                "c1\t1.5e+03\t2e+03\n",
                "c1\t1500.0\t2000.0\tphage\n",
                "##gff-version 3\nc1\t.\tregion\t1\t4000\t.\t+\t.\tID=c1\nc%31\tmy tool\tgene\t1501\t2000\t.\t-\t.\tID=a\n##FASTA\n>c1\nACGT\n",
                "c1\ttool\tCDS\t1501\t2000\t.\t+\t0\tgene_id \"a\";\n",
                "##gff-version 3\nSEQUENCE\tGUBBINS\tCDS\t5501\t6000\t0.000\t.\t0\tnode=\"a\"\n"
            })
    void aMaskIsReadAsPeopleWriteIt(String mask) throws IOException {
        List<String> genome = List.of(STRANGER, ANCESTOR);

        core(
                Assemblies.write(folder, List.of(genome, genome)).files(),
                "--mask",
                Inputs.write(folder.resolve("mask"), mask));

        assertEquals("c0\t0\t4000\nc1\t0\t1500\nc1\t2000\t4000\n", text("core.bed"));
    }

    @ParameterizedTest(name = "{0} to {1}")
    @CsvSource(
            delimiter = '|',
            value = {
                "70 | 70 | for base 70 write 69 and 70",
                "900 | 200 | is before its start",
                "100 | 1.23E+03 | 1.23E+03 is no position",
                "1,000 | 2,000 | 1,000 is no position",
                "10.5 | 20 | 10.5 is no position"
            })
    void aMaskThatIsInDoubtIsRefusedWithItsCause(String start, String end, String cause) {
        Path mask = Inputs.write(folder.resolve("mask.bed"), "c0\t1\t2\nc0\t" + start + "\t" + end + "\n");

        Cli.assertFails(1, cause, "core", write(ANCESTOR, strain(3)), "--mask", mask, "--outdir", out());
    }

    @Test
    void namesThatAFileWouldSpellAlikeAreToldApartInAll() throws IOException {
        List<Path> files = write(ANCESTOR, strain(3), strain(4), strain(5), strain(6));
        List<String> given = List.of("a_b c", "a b_c", "a_b_c_2", "+x", "'+x");

        String warnings = core(IntStream.range(0, 5)
                        .mapToObj(i -> given.get(i) + "=" + files.get(i))
                        .toList())
                .err();

        List<String> names = List.of("a_b_c_3", "a_b_c_4", "a_b_c_2", "+x", "+x_2");
        assertTrue(warnings.contains("so it is a_b_c_4 in all"), warnings);
        assertEquals(Set.copyOf(names), alignment().keySet());
        assertEquals(
                names,
                text("snps.fa")
                        .lines()
                        .filter(line -> line.startsWith(">"))
                        .map(line -> line.substring(1))
                        .toList());
        assertEquals(List.of("a_b_c_3", "a_b_c_4", "a_b_c_2", "'+x", "'+x_2"), column("clusters.tsv", 0));
        assertTrue(text("snps.vcf").contains(String.join("\t", names)));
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
