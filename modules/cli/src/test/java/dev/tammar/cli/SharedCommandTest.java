package dev.tammar.cli;

import static dev.tammar.cli.Assemblies.row;
import static dev.tammar.cli.Assemblies.when;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.NaiveStrings;
import dev.tammar.testkit.Peers;
import dev.tammar.testkit.RelatedGenomes;
import dev.tammar.testkit.SequenceBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SharedCommandTest {
    private static final String CORE = "GATTACAGGCTTAACCGTAGCATG";

    @TempDir
    Path folder;

    static LongStream seeds() {
        return LongStream.range(0, 30);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void stringsAndRegionsAreThoseOfTheDefinitions(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Assemblies given = Assemblies.write(folder, RelatedGenomes.random(seed, 2 + random.nextInt(3)));
        int least = seed % 2 == 0
                ? given.files().size()
                : 1 + random.nextInt(given.files().size());
        int minLength = 2 + random.nextInt(6);
        boolean forward = random.nextInt(4) == 0;
        boolean unique = random.nextInt(3) == 0;
        List<Object> call = new ArrayList<>(List.of("shared", "-l", minLength, "-t", 1 + seed % 3));
        call.addAll(when(seed % 2 == 1, "--in", "" + least));
        call.addAll(when(forward, "--strand", "forward"));
        call.addAll(when(unique, "--unique"));
        NaiveStrings naive = new NaiveStrings(given.flat(), !forward);
        IntUnaryOperator genomeAt = position -> given.spot(position).genome();
        List<NaiveStrings.Found> expected = naive.shared(genomeAt, least, unique, minLength);

        assertEquals(given.stringTable("genomes", expected), Cli.output(call, given.files()));
        assertEquals(
                given.stringTable("genomes", NaiveStrings.longest(naive.shared(genomeAt, least, unique, 1))),
                Cli.output(call, given.files(), "--longest"));
        Path index = folder.resolve("all.tammar");
        Cli.ok("index", given.files(), "-o", index);
        assertEquals(given.regionTable(NaiveStrings.cover(expected), 1), Cli.output(call, index, "--regions"));
    }

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
    void notTakesOutEveryBaseOfAMatchToTheOthers(long seed) {
        List<List<String>> all = RelatedGenomes.random(seed, 4);
        Assemblies group = Assemblies.write(folder, all.subList(0, 2));
        Assemblies others = Assemblies.write(folder.resolve("not"), all.subList(2, 4));
        int window = 9;
        String flat = group.flat();
        BitSet expected = NaiveStrings.cover(
                new NaiveStrings(flat, true).shared(at -> group.spot(at).genome(), 2, false, 3));
        for (int start = 0; start + window <= flat.length(); start++) {
            String piece = flat.substring(start, start + window);
            if (piece.matches("[ACGT]+")
                    && (others.flat().contains(piece) || others.flat().contains(Dna.reverseComplement(piece)))) {
                expected.clear(start, start + window);
            }
        }
        assertEquals(
                group.regionTable(expected, 3),
                Cli.output(
                        "shared",
                        group.files(),
                        "-l3",
                        "--regions",
                        "--not-length",
                        window,
                        "--not",
                        others.files().get(0),
                        "--not",
                        others.files().get(1)));
        Path index = folder.resolve("others.tammar");
        Cli.ok("index", others.files(), "-o", index);
        assertEquals(
                group.regionTable(expected, 3),
                Cli.output("shared", group.files(), "-l3", "--regions", "--not-length", window, "--not", index));
    }

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void byContigMakesEachContigAGenome(long seed) {
        List<String> contigs =
                RelatedGenomes.random(seed, 3).stream().map(List::getFirst).toList();
        Assemblies given = Assemblies.write(folder, List.of(contigs));
        int least = 2 + (int) seed % 2;
        List<NaiveStrings.Found> expected =
                new NaiveStrings(given.flat(), true).shared(at -> given.spot(at).contig(), least, false, 3);
        assertEquals(
                given.stringTable("genomes", expected).replaceAll("g0\t(c\\d)", "$1\t$1"),
                Cli.output("shared", given.files(), "--by-contig", "-l3", when(least == 2, "--in", "2")));
    }

    @Test
    void aLongFirstContigAndManyShortOnesShareTheSameStrings() {
        List<String> contigs =
                new ArrayList<>(List.of(new SequenceBuilder(1).random(3000).build() + CORE));
        IntStream.range(0, 80)
                .forEach(seed -> contigs.add(new SequenceBuilder(seed).random(3).build() + CORE));
        Assemblies given = Assemblies.write(folder, List.of(contigs));
        assertEquals(
                ">1 length=24 genomes=81\n" + CORE + "\n",
                Cli.output("shared", given.files(), "--by-contig", "-l20", "--format", "fasta"));
    }

    @ParameterizedTest(name = "{0}")
    @ValueSource(strings = {"both", "forward"})
    void stringsInFewOfManyGenomesAreThoseOfTheDefinitions(String strand) {
        Assemblies given = Assemblies.write(folder, RelatedGenomes.random(1, 36));
        List<NaiveStrings.Found> expected = new NaiveStrings(given.flat(), strand.equals("both"))
                .shared(at -> given.spot(at).genome(), 2, false, 12);
        List<Object> call = List.of("shared", given.files(), "-l12", "--in", "5%", "--strand", strand);

        assertEquals(given.stringTable("genomes", expected), Cli.output(call));
        assertEquals(given.regionTable(NaiveStrings.cover(expected), 1), Cli.output(call, "--regions"));
    }

    @Test
    void theSummaryNamesAGenomeThatEmptiesTheResult() {
        List<Path> files = Assemblies.write(folder, List.of(List.of(CORE), List.of("AC".repeat(20)), List.of(CORE)))
                .files();

        List<String> lines = Cli.ok("shared", files, "-l20").err().lines().toList();

        assertTrue(lines.getLast().contains("0 strings to standard output; g1 removes most"), lines.getLast());
    }

    @Test
    void aListNamesGenomesAsTheCommandLineDoes() {
        List<Path> files = Assemblies.write(folder, RelatedGenomes.random(2, 3)).files();
        Path list = Inputs.write(
                folder.resolve("list.txt"),
                "\uFEFF# strains\r\n" + files.get(1) + " \r\n\r\nmy strain\t\"" + files.get(2) + "\"\r\n");

        assertEquals(
                Cli.output("shared", files.subList(0, 2), "my strain=" + files.get(2), "-l4"),
                Cli.output("shared", files.getFirst(), "--list", list, "-l4"));
        Cli.assertFails(1, "also an input", "shared", "--list", list, "-o", list);
        Cli.assertFails(1, "but it is a genome", "shared", "--list", files.getFirst());
        Cli.assertFails(1, "line 2: there is no file lost.fa", "shared", "--list", Inputs.write(list, "\nlost.fa\n"));
        Cli.assertFails(1, "lists no genome", "shared", "--list", Inputs.write(list, "# none\n"));
    }

    @Test
    void contigsOfOneNameStayApartAsGenomes() {
        Assemblies given = Assemblies.write(folder, List.of(List.of(CORE), List.of(CORE)));
        assertEquals(
                List.of("g0#c0", "g1#c0"),
                Assemblies.rows(Cli.output("shared", given.files(), "--by-contig", "-l20")).stream()
                        .map(cells -> cells.get(3))
                        .toList());
    }

    @Test
    void theLongestStringOfThreeIsCga() {
        Assemblies given = Assemblies.write(folder, List.of(List.of("CGCACGAG"), List.of("AACGA"), List.of("CGAA")));
        assertEquals(
                ">1 length=3 genomes=3\nCGA\n",
                Cli.output("shared", given.files(), "--longest", "--strand", "forward", "--format", "fasta"));
    }

    @Test
    void everyFormatGivesTheSamePlaces() throws IOException {
        List<Path> files = Assemblies.write(
                        folder, List.of(List.of("CC" + CORE), List.of("N", "T" + Dna.reverseComplement(CORE) + "A")))
                .files();
        Cli.ok("shared", files, "-l20", "-o", folder.resolve("out.bed"));
        assertEquals(
                row("c0", 2, 26, 1, 0, "+", "g0") + row("c1", 1, 25, 1, 0, "-", "g1"),
                Files.readString(folder.resolve("out.bed")));
        assertEquals(
                row("c0", 2, 26, ".", 0, ".", "g0") + row("c1", 1, 25, ".", 0, ".", "g1"),
                Cli.output("shared", files, "-l20", "--regions", "--format", "bed"));
        assertEquals(
                ">g0#c0:3-26\n" + CORE + "\n>g1#c1:2-25\n" + Dna.reverseComplement(CORE) + "\n",
                Cli.output("shared", files, "-l20", "--regions", "--format", "fasta"));
    }

    @Test
    void onRealStrainsOnePivotAndTwoAgree() {
        List<List<String>> inAll = Assemblies.rows(Cli.output("shared", Assemblies.pylori()));
        assertTrue(inAll.size() > 3000);
        assertEquals(
                withoutIds(inAll.stream()),
                withoutIds(Assemblies.rows(Cli.output("shared", Assemblies.pylori(), "--in", 2)).stream()
                        .filter(cells -> cells.get(2).equals("3"))));
    }

    private static List<List<String>> withoutIds(Stream<List<String>> rows) {
        return rows.map(cells -> cells.subList(1, cells.size())).toList();
    }

    @Test
    void aPipeIsKeptForTheSecondRound() {
        Path first = Inputs.write(folder.resolve("a.fa"), ">x\nA" + CORE + "\n");
        Path second = Inputs.write(folder.resolve("b.fa.gz"), ">y\n" + CORE + "C\n");
        Peers.Result piped = Peers.run(
                Cli.process("shared", first, "b=-", "-l20", "--tmp", folder).redirectInput(second.toFile()));
        assertEquals(Cli.output("shared", first, second, "-l20"), piped.out(), piped.err());
        assertEquals(List.of("a.fa", "b.fa.gz"), Cli.filesIn(folder));
    }

    @Test
    void aNameThatWouldStartAFormulaIsGuardedOnlyInTsv() {
        Path fasta = Inputs.write(folder.resolve("a.fa"), ">=1+1\n" + CORE + "\n");
        assertTrue(Cli.output("shared", "@a=" + fasta, fasta, "-l20").contains("\t'@a\t'=1+1\t"));
        assertTrue(Cli.output("shared", "@a=" + fasta, fasta, "-l20", "--format", "bed")
                .startsWith("=1+1\t0\t24\t1\t0\t+\t@a\n"));
    }

    @Test
    void wrongCallsAndBadInputLeaveNoFile() {
        List<Path> files = Assemblies.write(folder, List.of(List.of(CORE), List.of(CORE), List.of(CORE)))
                .files();
        Path protein =
                Inputs.write(folder.resolve("p.fa"), ">p\nMEEPQSDPSVEPPLSQETFSDLWKLLPENNVLSPLPSQAMDDLMLSPDDIEQWF\n");
        List<Object> outputs = List.of("-o", folder.resolve("out.tsv"), "--report", folder.resolve("out.html"));
        Cli.assertFails(2, "minimum length must be 1 or more", "shared", files, outputs, "-l", 0);
        Cli.assertFails(2, "only when regions", "shared", files, outputs, "--not", protein);
        Cli.assertFails(2, "--not-length needs --not", "shared", files, outputs, "--not-length", 20);
        Cli.assertFails(2, "does not write html", "shared", files, "-o", folder.resolve("out.html"));
        Cli.assertFails(2, "like 40 or 95%", "shared", files, outputs, "--in", "0.95");
        Cli.assertFails(2, "at most 100%", "shared", files, outputs, "--in", "101%");
        Cli.assertFails(1, "4 genomes out of 3", "shared", files, outputs, "--in", 4);
        Cli.assertFails(1, "p.fa", "shared", files, protein, outputs);
        Cli.assertFails(1, "p.fa", "shared", files, outputs, "--regions", "--not", protein);
        Cli.assertFails(1, "of memory, but the limit is", "shared", files, outputs, "--memory", "1M");
        Cli.assertFails(1, "also an input", "shared", files, "--report", files.getLast());
        assertEquals(List.of("g0.fa", "g1.fa", "g2.fa", "p.fa"), Cli.filesIn(folder));
    }
}
