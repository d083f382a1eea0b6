package dev.tammar.compare.internal.coregenome;

import static dev.tammar.compare.internal.coregenome.Cohorts.random;
import static dev.tammar.compare.internal.coregenome.Cohorts.withSnps;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.core.internal.Phylogeny;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.SequenceBuilder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CoreGenomeTest {
    private static final String LARGE = random(1, 520_000);

    @TempDir
    Path folder;

    private static List<String> cut(String letters, IntStream cuts) {
        int[] at = IntStream.concat(cuts, IntStream.of(0, letters.length()))
                .sorted()
                .toArray();
        return IntStream.range(1, at.length)
                .mapToObj(i -> letters.substring(at[i - 1], at[i]))
                .toList();
    }

    private List<Long> snpsOf(String reference, List<List<String>> genomes) {
        try (Cohorts cohort = new Cohorts(folder, List.of(reference), genomes);
                CoreGenome core = cohort.core()) {
            return Arrays.stream(core.sites()).mapToObj(core.calls()::position).toList();
        }
    }

    @Test
    void noCallLiesNearAContigsEndButOneMayLieBesideNs() {
        String reference = random(2, 6000);
        String genome = withSnps(reference, 1899, 1900, 2099, 2100, 3950);
        genome = genome.substring(0, 4000) + "N".repeat(50) + genome.substring(4050);
        List<String> contigs = cut(genome, IntStream.of(2000));

        assertEquals(List.of(1899L, 2100L, 3950L), snpsOf(reference, List.of(contigs)));
        assertEquals(
                List.of(1899L, 2100L, 3950L),
                snpsOf(
                        reference,
                        List.of(contigs.stream().map(Dna::reverseComplement).toList())));
    }

    @Test
    void aContigThatFitsTwoCopiesAlikeGivesNoCall() {
        String repeat = random(3, 2000);
        List<String> unique = List.of(random(4, 3000), random(5, 3000), withSnps(random(6, 3000), 1000));
        String reference = unique.get(0) + repeat + unique.get(1) + repeat + random(6, 3000);

        assertEquals(
                List.of(11_000L),
                snpsOf(
                        reference,
                        List.of(Stream.concat(unique.stream(), Stream.of(withSnps(repeat, 900)))
                                .toList())));
    }

    @Test
    void onlyALargeDraftLosesItsShortContigs() {
        String genome = withSnps(LARGE, 2000, 2500, 7000, 300_000);
        List<String> draft = cut(genome, IntStream.of(4000, 10_000, 200_000, 400_000));
        List<String> finished = cut(genome, IntStream.of(4000, 10_000));
        List<String> small = cut(genome.substring(0, 13_000), IntStream.of(4000, 9000));

        assertEquals(List.of(7000L, 300_000L), snpsOf(LARGE, List.of(draft)));
        assertEquals(List.of(2000L, 2500L, 7000L, 300_000L), snpsOf(LARGE, List.of(finished)));
        assertEquals(List.of(2000L, 2500L, 7000L), snpsOf(LARGE.substring(0, 13_000), List.of(small)));
    }

    @Test
    void aShortContigKeepsALoneSnpOnlyIfTheReferenceShowsThatItIsNoRepeat() {
        List<String> draft = cut(withSnps(LARGE, 2000), IntStream.of(4000, 200_000, 400_000));
        List<String> withUnknownPlasmid =
                Stream.concat(draft.stream(), Stream.of(random(10, 20_000))).toList();
        String withSecondCopy = LARGE + withSnps(LARGE.substring(0, 4000), 500, 1000, 1500, 3000);

        assertEquals(List.of(2000L), snpsOf(LARGE, List.of(draft)));
        assertEquals(List.of(), snpsOf(LARGE, List.of(withUnknownPlasmid)));
        assertEquals(List.of(), snpsOf(withSecondCopy, List.of(draft)));
    }

    @Test
    void aSiteInDoubtLosesItsCallsOnShortContigsAlone() {
        String changed = withSnps(LARGE, 3000);
        List<String> mixture = List.of(LARGE, changed.substring(2950, 3050));
        List<String> onShortContig = cut(changed, IntStream.of(7000));
        try (Cohorts cohort = new Cohorts(folder, List.of(LARGE), List.of(mixture, onShortContig, List.of(changed)));
                CoreGenome core = cohort.core()) {
            assertEquals(
                    List.of(0L, 0L, 1L),
                    IntStream.of(1, 2, 3)
                            .mapToObj(genome -> core.distances().snps(0, genome))
                            .toList());
        }
    }

    @Test
    void aShatteredDraftAndOneThatIsASixthForeignAreNotOk() {
        List<String> shattered = cut(LARGE, IntStream.rangeClosed(1, 30).map(i -> 4000 * i));
        List<String> contaminated = List.of(LARGE, random(7, LARGE.length() / 5));
        List<String> withPlasmid = List.of(LARGE, random(8, LARGE.length() / 12));
        try (Cohorts cohort = new Cohorts(folder, List.of(LARGE), List.of(shattered, contaminated, withPlasmid));
                Cohorts pair = new Cohorts(folder, List.of(LARGE), List.of(contaminated))) {
            assertEquals(List.of(Status.OK, Status.FRAGMENTED, Status.EXCESS, Status.OK), cohort.statuses());
            assertEquals(List.of(Status.OK, Status.EXCESS), pair.statuses());
        }
    }

    @Test
    void whatCloseGenomesLackOfAFarReferenceDoesNotScrambleTheirTree() {
        String ancestor = random(11, 30_000);
        String reference = new SequenceBuilder(12)
                .mutated(ancestor.substring(0, 10_000), 600)
                .append(ancestor.substring(10_000))
                .build();
        String left = withSnps(ancestor, 15_000, 16_000);
        String right = withSnps(ancestor, 17_000, 18_000);
        try (Cohorts cohort = Cohorts.of(
                        folder,
                        reference,
                        left,
                        withSnps(left, 20_000).substring(2000),
                        right,
                        withSnps(right, 21_000).substring(2000));
                CoreGenome core = cohort.core()) {
            // The reference's branch is by far the longest, so the root lies on it.
            Phylogeny tree = core.tree().midpointRooted();
            assertEquals(tree.parent(1), tree.parent(2));
            assertEquals(tree.parent(3), tree.parent(4));
        }
    }

    @Test
    void eachPairIsCountedWhereBothHaveABase() {
        String reference = random(9, 8000);
        String first = withSnps(reference, 1000, 3000, 7000);
        String withGap = first.substring(0, 2500) + "N".repeat(1000) + first.substring(3500);
        try (Cohorts cohort = Cohorts.of(
                        folder, reference, first, withGap, first.substring(0, 5000), reference.substring(3000));
                CoreGenome core = cohort.core()) {
            assertEquals(
                    List.of(3L, 2L, 2L, 0L),
                    IntStream.range(1, 5)
                            .mapToObj(genome -> core.distances().snps(0, genome))
                            .toList());
            assertEquals(Distances.UNKNOWN, core.distances().snps(3, 4));
        }
    }
}
