package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Evolution;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.NaiveNearCopies;
import dev.tammar.testkit.Peers;
import dev.tammar.testkit.SequenceBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MarkersCommandTest {
    /** A marker may end so far from where it was planted, as chance likeness moves its ends. */
    private static final int SLACK = 12;

    private static final String BACKBONE = random(1, 6000);

    @TempDir
    Path folder;

    private static String random(long seed, int length) {
        return new SequenceBuilder(seed).random(length).build();
    }

    /** The backbone, with each insert after a further thousand of its bases. */
    private static String with(String... inserts) {
        StringBuilder genome = new StringBuilder(BACKBONE);
        for (int insert = inserts.length - 1; insert >= 0; insert--) {
            genome.insert(1000 * (insert + 1), inserts[insert]);
        }
        return genome.toString();
    }

    /** With an error after every five bases, which takes a seed-and-extend aligner past it. */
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

    /** The letters of each row, by id, as the first target reads them. */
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

    private static void assertPlanted(List<String> planted, List<String> found) {
        assertEquals(planted.size(), found.size());
        for (int at = 0; at < found.size(); at++) {
            String letters = planted.get(at);
            assertTrue(found.get(at).contains(letters.substring(SLACK, letters.length() - SLACK)), found.get(at));
            assertEquals(letters.length(), found.get(at).length(), 2 * SLACK);
        }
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
    void aMarkerThatTheFirstTargetLacksOrBreaksIsFoundOnceAmongTheOthers() {
        String inAll = random(2, 400);
        String lacked = random(3, 300);
        String broken = random(4, 160);
        String whole = with(inAll, lacked, broken);
        List<String> targets =
                List.of(with(inAll, "", broken.substring(0, 80) + "|" + broken.substring(80)), whole, whole, whole);
        List<Object> call = call(targets, BACKBONE);

        Map<String, List<String>> markers = spellings(Cli.output(call, "--in", "50%"), targets);

        assertEquals(3, markers.size());
        assertPlanted(Collections.nCopies(4, inAll), markers.get("1"));
        assertPlanted(Collections.nCopies(3, lacked), markers.get("2"));
        assertPlanted(Collections.nCopies(3, broken), markers.get("3"));
        assertEquals(1, spellings(Cli.output(call), targets).size());
    }

    /** Each row less its id and strand, which go by the first target. */
    private static List<String> places(String table) {
        return Assemblies.rows(table).stream()
                .map(row -> String.join(" ", row.subList(1, 6)))
                .sorted()
                .toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 250})
    void anElementOfManyCopiesIsOneMarkerInAnyOrderOfTheTargets(int copies) {
        String element = random(2, 700);
        String core = random(3, 400 * (copies + 3));
        List<String> targets = new ArrayList<>();
        for (int count : List.of(copies, 1, 2)) {
            StringBuilder genome = new StringBuilder(core);
            for (int copy = count; copy > 0; copy--) {
                String own = new SequenceBuilder(10L * copy + count)
                        .mutated(element, copy % 3)
                        .build();
                genome.insert(400 * copy + 110 * targets.size(), copy % 2 == 0 ? own : Dna.reverseComplement(own));
            }
            // The target with the most copies is the least broken.
            targets.add(
                    count == copies
                            ? genome.toString()
                            : genome.insert(200, '|').toString());
        }
        List<Object> call = call(targets, new Evolution(4).diverge(core, 0.02, 0.001, 3));
        List<?> files = (List<?>) call.get(2);

        String table = Cli.output(call);

        Map<String, List<String>> markers = spellings(table, targets);
        assertEquals(List.of("1"), List.copyOf(markers.keySet()));
        assertEquals(3, markers.get("1").size());
        markers.get("1").forEach(letters -> assertEquals(element.length(), letters.length(), 2 * SLACK));
        assertEquals(places(table), places(Cli.output(call.subList(0, 2), files.reversed(), call.subList(3, 5))));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void theOrderOfTheTargetsChangesOnlyWhichOneSpellsAMarker(long seed) {
        Evolution evolution = new Evolution(seed);
        String ancestor = with(random(2, 900), random(3, 300), random(4, 500));
        List<String> targets = IntStream.range(0, 3)
                .mapToObj(target -> evolution.diverge(ancestor, 0.03, 0.004, 25))
                .map(target -> target.length() % 2 == 0 ? target : Dna.reverseComplement(target))
                .toList();
        List<Object> call = call(targets, BACKBONE);
        List<Object> files = new ArrayList<>((List<?>) call.get(2));
        List<String> expected = places(Cli.output(call, "--in", 2));
        assertFalse(expected.isEmpty());
        for (int turn = 0; turn < 3; turn++) {
            Collections.rotate(files, 1);
            List<Object> turned = List.of(call.subList(0, 2), files, call.subList(3, 5), "--in", 2);
            String table = Cli.output(turned);
            assertEquals(expected, places(table));
            String[] records = Cli.output(turned, "--format", "fasta").split(">.*\n", -1);
            spellings(table, targets).forEach((id, spelt) -> {
                String letters = records[Integer.parseInt(id)].replace("\n", "");
                assertTrue(spelt.getFirst().matches(letters.replace('N', '.')), letters);
                for (String between : letters.split("N+", -1)) {
                    assertTrue(spelt.stream().allMatch(own -> own.contains(between)), between);
                }
            });
        }
    }

    @ParameterizedTest
    @CsvSource({"2500, 3300, 800", "2500, 3900, 100", "0, 700, 700", "4800, 6000, 1200", "3000, 3110, 110"})
    void whatANeighbourHasAsNsIsNoMarker(int from, int to, int ns) {
        String island = random(2, 400);
        List<String> targets = List.of(with(island));
        String neighbour = new SequenceBuilder(5).mutated(BACKBONE, 180).build();
        String masked = neighbour.substring(0, from) + "N".repeat(ns) + neighbour.substring(to);
        for (String letters : List.of(masked, Dna.reverseComplement(masked))) {
            Map<String, List<String>> markers = spellings(Cli.output(call(targets, letters)), targets);
            assertEquals(1, markers.size());
            assertPlanted(List.of(island), markers.get("1"));
        }
    }

    /** The backbone, with only so many bases sequenced in each 1,300. */
    private static String patchy(int sequenced) {
        StringBuilder letters = new StringBuilder("N".repeat(BACKBONE.length()));
        for (int at = 700; at + sequenced <= BACKBONE.length(); at += 1300) {
            letters.replace(at, at + sequenced, BACKBONE.substring(at, at + sequenced));
        }
        return letters.toString();
    }

    @ParameterizedTest
    @ValueSource(ints = {130, 180, 400})
    void shortSequencedStretchesPlaceTheNsBetweenThem(int sequenced) {
        assertEquals(List.of(), Assemblies.rows(Cli.output(call(List.of(BACKBONE), patchy(sequenced)))));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 15})
    void aNeighbourWhoseNsCannotBePlacedIsRefused(int sequenced) {
        Cli.assertFails(1, "Ns that no alignment places", call(List.of(BACKBONE), patchy(sequenced)));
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
    void noTargetsSpellingHasANearCopyThatBruteForceOrBlastFinds() {
        Evolution evolution = new Evolution(1);
        String island = random(2, 900);
        List<String> targets = Stream.generate(() -> with(evolution.diverge(island, 0.05, 0.004, 3)))
                .limit(3)
                .toList();
        String homologue = evolution.diverge(targets.getLast().substring(1000, 1900), 0.27, 0.03, 2);
        Map<String, List<String>> markers =
                spellings(Cli.output(call(targets, BACKBONE, homologue), "-l", 60), targets);
        List<String> all = markers.values().stream().flatMap(List::stream).toList();

        assertTrue(markers.size() > 1 && NaiveNearCopies.byColumns(island, homologue, 50, 80), markers.toString());
        all.forEach(letters -> assertFalse(NaiveNearCopies.byColumns(letters, homologue, 50, 80), letters));
        assertEquals(0, blastHits(all));
        assertTrue(blastHits(List.of(BACKBONE)) > 0);
    }

    private long blastHits(List<String> queries) {
        Path query = Inputs.write(folder.resolve("query.fa"), Inputs.fasta(queries));
        return Stream.of("n0.fa", "n1.fa")
                .flatMap(subject -> Peers.output(
                                "blastn",
                                "-task",
                                "blastn",
                                "-word_size",
                                7,
                                "-dust",
                                "no",
                                "-perc_identity",
                                80,
                                "-outfmt",
                                "6 length",
                                "-query",
                                query,
                                "-subject",
                                folder.resolve(subject))
                        .lines())
                .filter(length -> Integer.parseInt(length) >= 50)
                .count();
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
