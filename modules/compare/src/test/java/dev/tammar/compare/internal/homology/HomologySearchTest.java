package dev.tammar.compare.internal.homology;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.compare.internal.genome.Ranges.Range;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Evolution;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.TwoPieceOracle;
import dev.tammar.testkit.index.Fixtures;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HomologySearchTest {
    private static final TwoPieceOracle ORACLE = new TwoPieceOracle(2, 3, 5, 2, 25, 1);

    private static List<Homology> search(String genome, String... targets) {
        try (PackedText query = Fixtures.text(List.of(List.of(genome)));
                PackedText text = Fixtures.text(List.of(List.of(targets)));
                SeedTable table = new SeedTable(text, _ -> 1, SpacedSeed.USUAL)) {
            List<Homology> found = new ArrayList<>();
            HomologySearch.run(
                    ContigRange.whole(query),
                    text,
                    List.of(table),
                    new HomologySearch.Effort(Integer.MAX_VALUE, 110, _ -> 0, 0.7, (_, _) -> true),
                    stretch -> found.addAll(stretch.homologies()));
            return found;
        }
    }

    private static double bestScore(String genome, String target) {
        return search(genome, target).stream()
                .mapToDouble(found -> found.alignment().score())
                .max()
                .orElse(0);
    }

    @Test
    void reachesTheScoreOfTheFullTableOnEitherStrand() {
        for (int seed = 0; seed < 40; seed++) {
            String target = new SequenceBuilder(seed).random(400).build();
            String copy = new Evolution(seed).diverge(target, 0.004 * seed, 0.005, 6);
            String genome = new SequenceBuilder(-seed - 1)
                    .random(seed)
                    .append(copy)
                    .random(seed % 7 * 20)
                    .build();
            int best = ORACLE.local(genome, target);

            assertEquals(best, bestScore(genome, target), 0.01 * best, "seed " + seed);
            assertEquals(best, bestScore(Dna.reverseComplement(genome), target), 0.01 * best, "seed " + seed);
        }
    }

    @Test
    void findsEveryTargetOnceAndNothingInUnrelatedSequence() {
        String gene = new SequenceBuilder(1).random(600).build();
        String[] alleles = IntStream.range(0, 50)
                .mapToObj(allele ->
                        new SequenceBuilder(allele).mutated(gene, allele).build())
                .toArray(String[]::new);
        String genome = new SequenceBuilder(99)
                .random(200_000)
                .append(gene)
                .random(200_000)
                .build();

        assertEquals(
                IntStream.range(0, 50).boxed().toList(),
                search(genome, alleles).stream()
                        .map(found -> (int) found.alignment().start(Side.REFERENCE) / 601)
                        .sorted()
                        .toList());
    }

    @Test
    void crossesAFewNsButNoScaffoldGap() {
        String gene = new SequenceBuilder(1).random(600).build();

        assertEquals(
                1,
                search(gene.substring(0, 300) + "N".repeat(9) + gene.substring(309), gene)
                        .size());
        assertEquals(
                2,
                search(gene.substring(0, 300) + "N".repeat(10) + gene.substring(310), gene)
                        .size());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aPartHasTheMatchesOfThatSliceOfTheAlignment(boolean reverse) {
        String target = new SequenceBuilder(1).random(2000).build();
        String copy = new Evolution(1).diverge(target, 0.05, 0.01, 5);
        Homology homology =
                search(reverse ? Dna.reverseComplement(copy) : copy, target).getFirst();
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 200; trial++) {
            Side side = random.nextBoolean() ? Side.QUERY : Side.REFERENCE;
            int from = random.nextInt(1500);
            PairwiseAlignment slice =
                    Objects.requireNonNull(homology.alignment().slice(side, from, from + 20 + random.nextInt(400)));
            Piece piece = homology.within(side, slice.start(side), slice.end(side));

            assertEquals(slice.matches(), piece.matches());
            assertEquals(
                    new Range(slice.start(side), slice.end(side)),
                    side == Side.QUERY ? piece.genome() : piece.target());
        }
    }

    @Test
    void theBestPartLeavesOutADivergedEnd() {
        String target = new SequenceBuilder(1).random(600).build();
        String genome = new SequenceBuilder(2)
                .append(target.substring(0, 300))
                .mutated(target.substring(300, 306), 6)
                .append(target.substring(306))
                .build();
        Piece best = search(genome, target).getFirst().bestWithin(100, 308);

        assertEquals(new Piece(new Range(100, 300), new Range(100, 300), false, 200, 200), best);
    }

    @Test
    void depthsAreThoseOfCountingEachPosition() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 100; trial++) {
            List<Range> ranges = random.ints(random.nextInt(6), 0, 30)
                    .mapToObj(start -> new Range(start, start + 1L + random.nextInt(20)))
                    .toList();
            int[] depths = IntStream.range(0, 50)
                    .map(at -> (int) ranges.stream()
                            .filter(range -> range.start() <= at && at < range.end())
                            .count())
                    .sorted()
                    .toArray();
            int positions = 1 + random.nextInt(50);

            assertEquals(depths[50 - positions], DepthRuns.depthOver(ranges, positions));
        }
    }
}
