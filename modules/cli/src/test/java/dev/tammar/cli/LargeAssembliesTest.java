package dev.tammar.cli;

import static dev.tammar.cli.Assemblies.row;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.api.GenomeFile;
import dev.tammar.api.GenomeIndex;
import dev.tammar.api.Settings;
import dev.tammar.api.Site;
import dev.tammar.api.TreeNode;
import dev.tammar.testkit.BruteForce;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Flat;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.NaivePalindromes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests the commands that compare assemblies, on positions past 2^31. */
class LargeAssembliesTest {
    /**
     * The options for these commands. They reserve 11 GB but touch only the few pages that hold bases, as the genome is
     * mostly N.
     */
    private static final List<String> FORWARD = List.of("--strand", "forward", "--memory", "11G");

    @Test
    void matches(@TempDir Path folder) throws IOException {
        Path query = Inputs.write(
                folder.resolve("q.fa"),
                ">q\n" + HugeGenome.TAIL + "N" + Dna.reverseComplement(HugeGenome.LAST.substring(0, 100)) + "\n");
        for (String kind : List.of("mem", "mam", "mum")) {
            assertEquals(
                    Assemblies.rows("\n" + row("long", HugeGenome.GAP + 1, Integer.MAX_VALUE, "q", 1, 3000, "+", 3000)
                            + row("last", 1, 100, "q", 3002, 3101, "-", 100)),
                    Assemblies.rows(Cli.output(
                            "matches",
                            HugeGenome.index(),
                            query,
                            "-l50",
                            "--kind",
                            kind,
                            "--plot",
                            folder.resolve("dots.svg"))));
        }
    }

    @Test
    void repeatsAndSharedStrings() throws IOException {
        int before = 0;
        while (HugeGenome.FIRST.charAt(99 - before) == HugeGenome.LAST.charAt(1999 - before)) {
            before++;
        }
        int length =
                BruteForce.lce(Flat.of(List.of(HugeGenome.FIRST, HugeGenome.LAST)), 100 - before, 1501 + 2000 - before);
        String bed = row("first", 100 - before, 100 - before + length, 1, 0, "+", "huge")
                + row("last", 2000 - before, 2000 - before + length, 1, 0, "+", "huge");
        assertEquals(bed, Cli.output("repeats", HugeGenome.index(), FORWARD, "--format", "bed"));
        assertEquals(
                bed.replaceAll("(?m)^(\\w+)(.*)huge$", "$1$2$1"),
                Cli.output("shared", HugeGenome.index(), FORWARD, "--by-contig", "--in", 2, "--format", "bed"));
    }

    @Test
    void theRunOfNOnlyShiftsWhatAllContigsShare(@TempDir Path folder) throws IOException {
        Path small = Inputs.write(
                folder.resolve("small.fa"),
                ">first\n" + HugeGenome.FIRST + "\n>long\n" + HugeGenome.TAIL + "\n>last\n" + HugeGenome.LAST + "\n");
        List<Object> call = List.of("shared", "--by-contig", "-l8", "--regions");
        List<List<String>> regions = Assemblies.rows(Cli.output(call, FORWARD, small));
        assertEquals(3, regions.stream().map(List::getFirst).distinct().count());
        StringBuilder expected = new StringBuilder(row("genome", "contig", "start", "end"));
        for (List<String> cells : regions) {
            long shift = cells.getFirst().equals("long") ? HugeGenome.GAP : 0;
            expected.append(row(
                    cells.get(0),
                    cells.get(1),
                    shift + Long.parseLong(cells.get(2)),
                    shift + Long.parseLong(cells.get(3))));
        }
        assertEquals(expected.toString(), Cli.output(call, FORWARD, HugeGenome.index()));
    }

    @Test
    void theTree() throws IOException {
        try (GenomeIndex index = GenomeIndex.open(List.of(GenomeFile.of(HugeGenome.index())), Settings.defaults())) {
            TreeNode repeat =
                    index.tree().find(HugeGenome.FIRST.substring(100, 150)).orElseThrow();
            assertEquals(new Site("huge", "first", 101, 100 + repeat.depth()), repeat.firstOccurrence());
            assertEquals(new Site("huge", "last", 2001, 2000 + repeat.depth()), repeat.lastOccurrence());
            assertEquals(
                    repeat.label().substring(1),
                    repeat.suffixLink().orElseThrow().label());
            TreeNode tail = index.tree().find(HugeGenome.TAIL).orElseThrow();
            assertEquals(new Site("huge", "long", HugeGenome.GAP + 1, Integer.MAX_VALUE), tail.firstOccurrence());
        }
    }

    @Test
    void bothStrandsDoNotFitOneTree() throws IOException {
        Cli.assertFails(1, "or use --strand forward", "repeats", HugeGenome.index());
    }

    @Test
    void palindromes() throws IOException {
        NaivePalindromes.Palindrome only = NaivePalindromes.find(Flat.of(List.of(HugeGenome.LAST)), 30, 0, 0, false)
                .getFirst();
        assertEquals(
                row("last", only.start(), only.start() + 2 * only.arm(), "arm" + only.arm() + "_loop0", 0, ".", "huge"),
                Cli.output("palindromes", HugeGenome.index(), "-l30", "--format", "bed"));
    }
}
