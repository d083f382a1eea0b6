package dev.tammar.mapper.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.align.internal.gapped.GapFilter;
import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.mapper.internal.settings.Scores;
import dev.tammar.testkit.AffineOracle;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.ReadSimulator;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.SimulatedRead;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GapFilterTest {
    @Property(tries = 200, seed = "1")
    void neverExceedsThePenaltyOfAnAlignmentWithinTheLimit(@ForAll long seed) {
        String genome = new SequenceBuilder(seed).random(700).build();
        SimulatedRead read = new ReadSimulator(List.of(genome.substring(250, 450)), seed)
                .substitutions(0.04)
                .indels(0.01, 6)
                .single();
        String forward = read.reverse() ? Dna.reverseComplement(read.bases()) : read.bases();
        int penalty = forward.length() - AffineOracle.USUAL.best(genome, forward);
        try (Mappings mappings = new Mappings(List.of(genome))) {
            Mappings.Row row = mappings.single(forward);
            Assume.that(row.isMapped() && !row.cigar().matches("\\d+S.*"));
            GapFilter filter = new GapFilter(mappings.index.text(), Scores.DEFAULTS.scoring());
            assertTrue(
                    filter.leastPenalty(PackedQuery.of(forward), 0, forward.length(), row.start(), penalty) <= penalty);
        }
    }

    /** A read is made of pieces from any diagonal within reach, some of them with a mismatch. */
    @Property(tries = 300, seed = "2")
    void countsThePiecesThatOccurNowhereWithinReach(@ForAll long seed, @ForAll @IntRange(max = 150) int limit) {
        SplittableRandom random = new SplittableRandom(seed);
        String genome = new SequenceBuilder(seed)
                .random(1100, random.nextBoolean() ? "ACGT" : "AAATTTCG")
                .build();
        int behind = Math.max(limit - 6, 0) / 2;
        int ahead = Math.min(Math.max(limit - 6, 0), 100);
        StringBuilder read = new StringBuilder();
        while (read.length() < 500) {
            int start = 200 + read.length() + random.nextInt(-behind, ahead + 1);
            String piece = genome.substring(start, start + random.nextInt(1, 100));
            read.append(new SequenceBuilder(random.nextLong())
                    .mutated(piece, random.nextInt(2))
                    .build());
        }
        int expected = 0;
        for (int start = 0, end = 1; end <= read.length() && expected <= limit; end++) {
            if (!genome.substring(200 + start - behind, 200 + end + ahead).contains(read.substring(start, end))) {
                expected += Math.min(5, end - start);
                start = end;
            }
        }
        try (Mappings mappings = new Mappings(List.of(genome))) {
            GapFilter filter = new GapFilter(mappings.index.text(), Scores.DEFAULTS.scoring());

            assertEquals(expected, filter.leastPenalty(PackedQuery.of(read.toString()), 0, read.length(), 200, limit));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 30})
    void rulesOutAForeignRead(int limit) {
        try (Mappings mappings =
                new Mappings(List.of(new SequenceBuilder(1).random(700).build()))) {
            GapFilter filter = new GapFilter(mappings.index.text(), Scores.DEFAULTS.scoring());
            PackedQuery read = PackedQuery.of(new SequenceBuilder(2).random(100).build());
            assertTrue(filter.leastPenalty(read, 0, 100, 300, limit) > limit);
        }
    }
}
