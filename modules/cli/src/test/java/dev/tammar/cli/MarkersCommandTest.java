package dev.tammar.cli;

import static dev.tammar.testkit.PlantedMarkers.BACKBONE;
import static dev.tammar.testkit.PlantedMarkers.SLACK;
import static dev.tammar.testkit.PlantedMarkers.assertPlanted;
import static dev.tammar.testkit.PlantedMarkers.random;
import static dev.tammar.testkit.PlantedMarkers.with;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Evolution;
import dev.tammar.testkit.Inputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MarkersCommandTest {
    @TempDir
    Path folder;

    /** Returns a copy with an error after every five bases, so that it has no seed that a usual aligner would find. */
    private static String nearCopy(String original) {
        StringBuilder copy = new StringBuilder();
        for (int at = 0; at < original.length(); at++) {
            copy.append(
                    at % 6 < 5
                            ? original.substring(at, at + 1)
                            : at % 18 == 5 ? "" : original.charAt(at) == 'A' ? "C" : "A");
        }
        return copy.toString();
    }

    private List<Object> call(List<String> targets, String... neighbours) {
        return List.of(
                "markers",
                "--targets",
                Assemblies.write(
                                folder,
                                targets.stream()
                                        .map(target -> List.of(target.split("\\|", -1)))
                                        .toList())
                        .files(),
                "--neighbours",
                IntStream.range(0, neighbours.length)
                        .mapToObj(at ->
                                Inputs.write(folder.resolve("n" + at + ".fa"), Inputs.fasta(List.of(neighbours[at]))))
                        .toList());
    }

    /**
     * Returns the genome sequence of each row of the table, grouped by marker id and oriented as in the first target.
     */
    private static Map<String, List<String>> spellings(String table, List<String> targets) {
        Map<String, List<String>> spellings = new LinkedHashMap<>();
        for (List<String> row : Assemblies.rows(table)) {
            String letters = targets.get(Integer.parseInt(row.get(2).substring(1)))
                    .split("\\|", -1)[Integer.parseInt(row.get(3).substring(1))]
                    .substring(Integer.parseInt(row.get(4)) - 1, Integer.parseInt(row.get(5)));
            assertEquals(Integer.parseInt(row.get(1)), letters.length());
            spellings
                    .computeIfAbsent(row.getFirst(), _ -> new ArrayList<>())
                    .add(row.get(6).equals("+") ? letters : Dna.reverseComplement(letters));
        }
        return spellings;
    }

    @Test
    void plantedMarkersAreFoundAndThoseWithANearCopyAreNot() {
        String plain = random(2, 400);
        String varying = random(3, 100) + "%s" + random(4, 100) + "%s" + random(5, 100);
        String copied = random(6, 300);
        String inSome = random(7, 300);
        List<String> spelt = List.of(
                String.format(varying, "A", "CG"),
                String.format(varying, "T", "CG"),
                String.format(varying, "A", "CTTG"));
        List<String> targets = List.of(
                with(plain, spelt.get(0), copied, inSome),
                Dna.reverseComplement(with(copied, plain, spelt.get(1), inSome)),
                BACKBONE + "|" + plain + "|" + spelt.get(2) + "|" + copied);
        List<Object> call = call(
                targets, new Evolution(8).diverge(BACKBONE, 0.03, 0.002, 3), Dna.reverseComplement(nearCopy(copied)));

        Map<String, List<String>> markers = spellings(Cli.output(call), targets);

        assertEquals(List.of("1", "2"), List.copyOf(markers.keySet()));
        assertPlanted(Collections.nCopies(3, plain), markers.get("1"));
        assertPlanted(spelt, markers.get("2"));
        String fasta = Cli.output(call, "--format", "fasta", "-t", 3).replace("\n", "");
        assertTrue(fasta.contains(String.format(varying, "N", "NG").substring(SLACK, 290)), fasta);
        assertEquals(
                3,
                spellings(Cli.output(call, "--max-identity", 0.95, "-l", 250), targets)
                        .size());
    }

    @Test
    void aFileOfManyTargetsIsRefusedUnlessEachRecordIsOne() {
        String inBoth = random(2, 300);
        List<Object> call = call(List.of(with(inBoth, random(3, 200)) + "|" + with(inBoth)), BACKBONE);
        Cli.assertFails(1, "--by-contig", call);
        assertEquals(
                List.of("1 c0", "1 c1"),
                Assemblies.rows(Cli.output(call, "--by-contig")).stream()
                        .map(row -> row.get(0) + " " + row.get(2))
                        .toList());
    }

    @Test
    void bedAndThePageGiveTheSameMarkerAndNamesStayText() throws IOException {
        Path target = Inputs.write(folder.resolve("a.fa"), ">=<i>\nNN" + random(2, 120) + "\n");
        Path list =
                Inputs.write(folder.resolve("list"), Inputs.write(folder.resolve("b.fa"), ">b\n" + BACKBONE) + "\n");
        Path page = folder.resolve("out.html");
        List<Object> call = List.of("markers", "--neighbour-list", list, "--targets", target);

        assertEquals("=<i>\t2\t122\t1\t0\t+\ta\n", Cli.output(call, "--format", "bed", "--report", page));
        assertTrue(Cli.output(call).endsWith("1\t120\ta\t'=<i>\t3\t122\t+\n"));
        assertTrue(Files.readString(page).contains(random(2, 120))
                && !Files.readString(page).contains("<i>"));
    }

    @Test
    void wrongCallsAreRefusedAndAnEmptyResultSaysWhereTheBasesWent() {
        List<Object> call = call(List.of(BACKBONE), BACKBONE);

        Cli.assertFails(2, "--neighbours", call.subList(0, 3));
        Cli.assertFails(2, "50 or more", call, "-l", 49);
        Cli.assertFails(2, "from 0.7", call, "--max-identity", 80);
        Cli.assertFails(1, "2 genomes out of 1", call, "--in", 2);
        Cli.assertFails(1, "give a file once", call, folder.resolve("g0.fa"));
        assertTrue(Cli.ok(call).err().contains("has 6,000 bases in all, 0 bases with no plain copy in a neighbour"));
    }
}
