package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.api.GenomeIndex;
import dev.tammar.api.Settings;
import dev.tammar.api.Site;
import dev.tammar.testkit.BruteForce;
import dev.tammar.testkit.Flat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests that positions past 2^31 are correct, and that a genome past 2^32 - 1 positions is refused. */
class LargePositionsTest {
    private static final List<String> NAMES = List.of("first", "long", "last");
    private static final List<String> BASES = List.of(HugeGenome.FIRST, HugeGenome.TAIL, HugeGenome.LAST);

    /** The genome without its long run of N, which has the same suffix order and is small enough for brute force. */
    private static final String FLAT = Flat.of(BASES);

    private static final int[] SUFFIXES = BruteForce.suffixArray(FLAT);

    @Test
    void infoVerifiesAndCounts() throws IOException {
        String info = Cli.output("info", "--verify", HugeGenome.index());
        assertTrue(
                info.contains("letters\t" + (HugeGenome.GAP + SUFFIXES.length) + "\nbases\t" + SUFFIXES.length + "\n"),
                info);
    }

    @Test
    void exportGivesTheArrays() throws IOException {
        Exports expected = new Exports(BASES, NAMES::get, contig -> contig == 1 ? HugeGenome.GAP : 0);
        assertEquals(expected.suffixArray(), Cli.output("export", HugeGenome.index(), "--sa"));
        // These reserve 9 GB but touch only the few pages that hold bases, as the genome is mostly N.
        assertEquals(expected.lcp(), Cli.output("export", HugeGenome.index(), "--lcp", "--memory", "9G"));
        assertEquals(expected.inverseArray(), Cli.output("export", HugeGenome.index(), "--isa", "--memory", "9G"));
    }

    @Test
    void exportGivesRegions() throws IOException {
        String gapEnd = "long:" + (HugeGenome.GAP - 1) + "-" + (HugeGenome.GAP + 3);
        assertEquals(
                ">" + gapEnd + "\nNN" + HugeGenome.TAIL.substring(0, 3) + "\n>last:11-50\n"
                        + HugeGenome.LAST.substring(10, 50) + "\n",
                Cli.output("export", HugeGenome.index(), "--fasta", gapEnd, "last:11-50"));
    }

    @Test
    void theLibraryLocates() throws IOException {
        try (GenomeIndex index = GenomeIndex.open(HugeGenome.index(), Settings.defaults())) {
            assertEquals(
                    List.of(new Site("huge", "first", 101, 700), new Site("huge", "last", 2001, 2600)),
                    index.locate(HugeGenome.FIRST.substring(100, 700)));
            assertEquals(
                    List.of(new Site("huge", "long", HugeGenome.GAP + 1, Integer.MAX_VALUE)),
                    index.locate(HugeGenome.TAIL));
        }
    }

    @Test
    void onePositionTooManyIsRefusedBeforeAnyIsStored(@TempDir Path folder) throws IOException {
        Path fasta = folder.resolve("big.fa.gz");
        HugeGenome.write(fasta, ">big\n", (1L << 32) - 1, "\n");
        Cli.assertFails(1, "more than 4,294,967,295 positions", "index", fasta, "--memory", "200M");
        assertEquals(List.of("big.fa.gz"), Cli.filesIn(folder));
    }
}
