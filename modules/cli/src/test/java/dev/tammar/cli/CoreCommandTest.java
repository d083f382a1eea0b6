package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.Outbreak;
import dev.tammar.testkit.Peers;
import dev.tammar.testkit.SequenceBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CoreCommandTest extends CoreCalls {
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

    /** Returns the positions in the outbreak's ancestor at which a row of the alignment has A, C, G or T. */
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

    /**
     * Converts the clades of a tree of 50 genomes to the splits of its internal branches. Each split is given by the
     * side without genome 0.
     */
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
        // The distances are per compared base: 3,802 bases are away from the contig ends, and g2 lacks one of them.
        assertEquals("(g0:0.0002630195,g1:0.0002630195,g2:0.0000000692);\n", text("tree.nwk"));
        assertEquals("genome\tg0\tg1\tg2\ng0\t0\t2\t1\ng1\t2\t0\t1\ng2\t1\t1\t0\n", text("distances.tsv"));

        core(files, "--in", 3);
        assertEquals(">g0\nA\n>g1\nT\n>g2\nG\n", text("snps.fa"));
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
    void theReportGivesEachClusterItsOwnColourAndNoOutlierAsItsNearest() throws IOException {
        String ancestor = new SequenceBuilder(8).random(12_000).build();
        List<String> genomes = new ArrayList<>();
        for (int cluster = 0; cluster < 9; cluster++) {
            int offset = 300 + 100 * cluster;
            genomes.addAll(Collections.nCopies(
                    2,
                    withSnps(
                            ancestor,
                            IntStream.range(0, 6).map(i -> offset + 2000 * i).toArray())));
        }
        genomes.add(genomes.getFirst().substring(0, 8000));

        core(write(genomes.toArray(String[]::new)));

        List<MatchResult> rows = Pattern.compile("chip\" style=\"background:([^\"]+)\".*>(\\d+)</td><td>g")
                .matcher(text("report.html"))
                .results()
                .toList();
        assertEquals(9, rows.stream().map(row -> row.group(1)).distinct().count());
        assertEquals(
                Collections.nCopies(9, "12"),
                rows.stream().map(row -> row.group(2)).toList());
    }

    @Test
    void aBrowserShowsEachOfFiveHundredGenomes() {
        core(write(LongStream.range(0, 500).mapToObj(CoreCalls::strain).toArray(String[]::new)));
        String page = Browser.browse(out().resolve("report.html"), "--dump-dom");
        assertTrue(IntStream.range(0, 500).allMatch(genome -> page.contains(">g" + genome + "<")));
    }
}
