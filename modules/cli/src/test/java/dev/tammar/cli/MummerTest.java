package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.Peers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compares {@code tammar matches} with MUMmer, on real strains. */
class MummerTest {
    @TempDir
    Path folder;

    /**
     * Writes a strain as a draft assembly, with overlapping contigs of varied sizes. Every third is reversed, and every
     * fifth has a run of N.
     */
    private Path draft(int strain) throws IOException {
        String letters = Files.readString(Assemblies.pylori().get(strain)).replaceAll("^>.*|\n", "");
        SplittableRandom random = new SplittableRandom(strain);
        List<String> contigs = new ArrayList<>();
        for (int start = 0, end; start < letters.length(); start = end) {
            end = Math.min(letters.length(), start + 50 + random.nextInt(3000));
            String contig = letters.substring(Math.max(0, start - 60), end);
            contig = contigs.size() % 5 == 4 ? contig.substring(0, 40) + "NNN" + contig.substring(40) : contig;
            contigs.add(contigs.size() % 3 == 2 ? Dna.reverseComplement(contig) : contig);
        }
        return Inputs.write(folder.resolve("draft" + strain + ".fa"), Inputs.fasta(contigs));
    }

    @ParameterizedTest(name = "{0}, drafts: {2}")
    @CsvSource({
        "mem, -maxmatch, false", "mam, -mumreference, false", "mum, -mum, false",
        "mem, -maxmatch, true", "mam, -mumreference, true", "mum, -mum, true"
    })
    void theSetsAreEqual(String kind, String option, boolean drafts) throws IOException {
        Path reference = drafts ? draft(0) : Assemblies.pylori().get(0);
        Path query = drafts ? draft(1) : Assemblies.pylori().get(1);
        List<String> expected = labelled(Peers.output("mummer", option, "-b", "-c", "-n", "-l", 15, reference, query));
        assertTrue(expected.size() > 3000);
        assertEquals(
                expected,
                labelled(Cli.output("matches", reference, query, "-l15", "--kind", kind, "--format", "mummer")));
    }

    /**
     * Normalises MUMmer output for comparison: it prefixes each line with its {@code >} header, collapses spaces, and
     * sorts the lines.
     */
    private static List<String> labelled(String output) {
        List<String> lines = new ArrayList<>();
        String header = "";
        for (String line : output.lines().toList()) {
            header = line.startsWith(">") ? line : header;
            lines.add((header + " " + line).replaceAll(" +", " "));
        }
        return lines.stream().sorted().toList();
    }

    @Test
    void mgapsClustersOursAsItDoesMummers() throws IOException {
        List<Path> pair = Assemblies.pylori();
        Path theirs = Inputs.write(
                folder.resolve("theirs"), Peers.output("mummer", "-mum", "-b", "-c", "-n", pair.get(0), pair.get(1)));
        Path ours = folder.resolve("ours.mummer");
        Cli.ok("matches", pair.subList(0, 2), "--kind", "mum", "-o", ours);
        assertTrue(clusters(theirs).lines().count() > 1000);
        assertEquals(clusters(theirs), clusters(ours));
    }

    private static String clusters(Path matches) {
        Peers.Result result =
                Peers.run(new ProcessBuilder(Peers.require("mgaps").toString()).redirectInput(matches.toFile()));
        assertEquals(0, result.exitCode(), result.err());
        return result.out();
    }

    @Test
    void mummerplotDrawsOursAsItDoesMummers() throws IOException {
        Peers.require("gnuplot");
        Path reference = draft(0);
        Path query = draft(1);
        Inputs.write(
                folder.resolve("theirs.mummer"), Peers.output("mummer", "-mum", "-b", "-c", "-n", reference, query));
        Cli.ok("matches", reference, query, "--kind", "mum", "-o", folder.resolve("ours.mummer"));
        for (String name : List.of("theirs", "ours")) {
            Peers.output(
                    "mummerplot",
                    "--postscript",
                    "-R",
                    reference,
                    "-Q",
                    query,
                    "-p",
                    folder.resolve(name),
                    folder.resolve(name + ".mummer"));
        }
        for (String strand : List.of(".fplot", ".rplot")) {
            List<String> expected = Files.readAllLines(folder.resolve("theirs" + strand));
            assertTrue(expected.size() > 1000);
            assertEquals(expected, Files.readAllLines(folder.resolve("ours" + strand)));
        }
    }
}
