package dev.tammar.compare.internal.job.markers;

import static dev.tammar.compare.internal.job.GivenGenomes.genomes;
import static dev.tammar.compare.internal.job.GivenGenomes.named;
import static dev.tammar.testkit.PlantedMarkers.BACKBONE;
import static dev.tammar.testkit.PlantedMarkers.SLACK;
import static dev.tammar.testkit.PlantedMarkers.assertPlanted;
import static dev.tammar.testkit.PlantedMarkers.random;
import static dev.tammar.testkit.PlantedMarkers.with;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.compare.internal.job.GivenGenomes.Named;
import dev.tammar.compare.internal.job.Quorum;
import dev.tammar.compare.internal.markers.Marker;
import dev.tammar.compare.internal.markers.Similarity;
import dev.tammar.core.TammarException;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Evolution;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.NaiveNearCopies;
import dev.tammar.testkit.Peers;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.index.Fixtures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The search for markers, on genomes in which they were planted. A {@code |} in a genome separates its contigs. */
class MarkerSearchTest {
    @TempDir
    Path folder;

    private static List<Marker> search(List<String> targets, String... neighbours) {
        return search(named(targets), 100, Quorum.ALL, neighbours);
    }

    private static List<Marker> search(List<Named> targets, int minLength, Quorum quorum, String... neighbours) {
        return new MarkerSearch(
                        genomes(targets),
                        genomes(named(List.of(neighbours))),
                        minLength,
                        quorum,
                        new Similarity(0.8),
                        Fixtures.workspace(2))
                .run()
                .markers();
    }

    private static List<List<String>> spellings(List<Marker> markers, List<String> targets) {
        return markers.stream().map(marker -> spellings(marker, targets)).toList();
    }

    /** Returns a marker's sequence in each target that has it, read at the reported location and strand. */
    private static List<String> spellings(Marker marker, List<String> targets) {
        return marker.places().stream()
                .map(place -> {
                    String letters = targets.get(Integer.parseInt(place.genome().substring(1)))
                            .split("\\|", -1)[Integer.parseInt(place.contig().substring(1))]
                            .substring((int) place.start(), (int) place.end());
                    return place.reverse() ? Dna.reverseComplement(letters) : letters;
                })
                .toList();
    }

    /** Returns all locations without their strands, which depend on which target comes first. */
    private static List<String> places(List<Marker> markers) {
        return markers.stream()
                .flatMap(marker -> marker.places().stream())
                .map(place -> place.genome() + " " + place.contig() + " " + place.start() + " " + place.end())
                .sorted()
                .toList();
    }

    @Test
    void aMarkerThatTheFirstTargetLacksOrBreaksIsFoundOnceAmongTheOthers() {
        String inAll = random(2, 400);
        String lacked = random(3, 300);
        String broken = random(4, 160);
        String whole = with(inAll, lacked, broken);
        List<String> targets =
                List.of(with(inAll, "", broken.substring(0, 80) + "|" + broken.substring(80)), whole, whole, whole);

        List<List<String>> markers = spellings(search(named(targets), 100, Quorum.ofPercent(50), BACKBONE), targets);

        assertEquals(3, markers.size());
        assertPlanted(Collections.nCopies(4, inAll), markers.get(0));
        assertPlanted(Collections.nCopies(3, lacked), markers.get(1));
        assertPlanted(Collections.nCopies(3, broken), markers.get(2));
        assertEquals(1, search(targets, BACKBONE).size());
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
            // Break every target but the one with the most copies into two contigs, so that it is the least fragmented.
            targets.add(
                    count == copies
                            ? genome.toString()
                            : genome.insert(200, '|').toString());
        }
        String neighbour = new Evolution(4).diverge(core, 0.02, 0.001, 3);

        List<Marker> found = search(targets, neighbour);

        List<List<String>> markers = spellings(found, targets);
        assertEquals(1, markers.size());
        assertEquals(3, markers.get(0).size());
        markers.get(0).forEach(letters -> assertEquals(element.length(), letters.length(), 2 * SLACK));
        assertEquals(places(found), places(search(named(targets).reversed(), 100, Quorum.ALL, neighbour)));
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
        List<Named> genomes = new ArrayList<>(named(targets));
        List<String> expected = places(search(genomes, 100, Quorum.of(2), BACKBONE));
        assertFalse(expected.isEmpty());
        for (int turn = 0; turn < 3; turn++) {
            Collections.rotate(genomes, 1);
            List<Marker> found = search(genomes, 100, Quorum.of(2), BACKBONE);
            assertEquals(expected, places(found));
            for (Marker marker : found) {
                List<String> spelt = spellings(marker, targets);
                assertTrue(spelt.getFirst().matches(marker.letters().replace('N', '.')), marker.letters());
                for (String between : marker.letters().split("N+", -1)) {
                    assertTrue(spelt.stream().allMatch(own -> own.contains(between)), between);
                }
            }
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
            List<List<String>> markers = spellings(search(targets, letters), targets);
            assertEquals(1, markers.size());
            assertPlanted(List.of(island), markers.get(0));
        }
    }

    /** The backbone, with only {@code sequenced} bases of every 1,300, and Ns for the rest. */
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
        assertEquals(List.of(), search(List.of(BACKBONE), patchy(sequenced)));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 15})
    void aNeighbourWhoseNsCannotBePlacedIsRefused(int sequenced) {
        TammarException refusal =
                assertThrows(TammarException.class, () -> search(List.of(BACKBONE), patchy(sequenced)));
        assertTrue(refusal.getMessage().contains("Ns that no alignment places"), refusal.getMessage());
    }

    @Test
    void noTargetsSpellingHasANearCopyThatBruteForceOrBlastFinds() {
        Evolution evolution = new Evolution(1);
        String island = random(2, 900);
        List<String> targets = Stream.generate(() -> with(evolution.diverge(island, 0.05, 0.004, 3)))
                .limit(3)
                .toList();
        String homologue = evolution.diverge(targets.getLast().substring(1000, 1900), 0.27, 0.03, 2);
        List<List<String>> markers = spellings(search(named(targets), 60, Quorum.ALL, BACKBONE, homologue), targets);
        List<String> all = markers.stream().flatMap(List::stream).toList();

        assertTrue(markers.size() > 1 && NaiveNearCopies.byColumns(island, homologue, 50, 80), markers.toString());
        all.forEach(letters -> assertFalse(NaiveNearCopies.byColumns(letters, homologue, 50, 80), letters));
        assertEquals(0, blastHits(all, BACKBONE, homologue));
        assertTrue(blastHits(List.of(BACKBONE), BACKBONE, homologue) > 0);
    }

    private long blastHits(List<String> queries, String... neighbours) {
        Path query = Inputs.write(folder.resolve("query.fa"), Inputs.fasta(queries));
        return Stream.of(neighbours)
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
                                Inputs.write(folder.resolve("subject.fa"), Inputs.fasta(List.of(subject))))
                        .lines())
                .filter(length -> Integer.parseInt(length) >= 50)
                .count();
    }
}
