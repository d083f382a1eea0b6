package dev.tammar.mapper.internal;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.align.internal.GapFilter;
import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.mapper.internal.settings.Scores;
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
        int penalty = forward.length() - AffineOracle.bestScore(genome, forward);
        try (Mappings mappings = new Mappings(List.of(genome))) {
            Mappings.Row row = mappings.single(forward);
            Assume.that(row.isMapped() && !row.cigar().matches("\\d+S.*"));
            GapFilter filter = new GapFilter(mappings.index.text(), Scores.DEFAULTS.scoring());
            filter.begin(PackedQuery.of(forward));
            assertTrue(filter.leastPenalty(0, forward.length(), row.start(), penalty) <= penalty);
        }
    }

    /** Limits up to 22 seek each block on its own, and higher ones hash them. A read of 600 has over 32 blocks. */
    @Property(tries = 300, seed = "2")
    void countsNoBlockThatOccursWithinReach(@ForAll long seed, @ForAll @IntRange(max = 150) int limit) {
        SplittableRandom random = new SplittableRandom(seed);
        String genome = new SequenceBuilder(seed)
                .random(1000, random.nextBoolean() ? "ACGT" : "AAATTTCG")
                .build();
        int behind = Math.max(limit - 6, 0) / 2;
        int ahead = Math.min(Math.max(limit - 6, 0), 100);
        StringBuilder read = new StringBuilder();
        int missing = 0;
        while (read.length() < 600) {
            int start = 200 + read.length() + random.nextInt(-behind, ahead + 1);
            String block = new SequenceBuilder(random.nextLong())
                    .mutated(genome.substring(start, start + 8), random.nextInt(300) < limit ? 1 : 0)
                    .build();
            missing += genome.substring(200 + read.length() - behind, 208 + read.length() + ahead)
                            .contains(block)
                    ? 0
                    : 1;
            read.append(block);
        }
        try (Mappings mappings = new Mappings(List.of(genome))) {
            GapFilter filter = new GapFilter(mappings.index.text(), Scores.DEFAULTS.scoring());
            filter.begin(PackedQuery.of(read.toString()));
            int bound = filter.leastPenalty(0, read.length(), 200, limit);
            assertTrue(bound <= 5 * missing, bound + " for " + missing);
            assertTrue(bound >= Math.min(5 * (missing / 2 - 1), limit), bound + " for " + missing);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 30})
    void rulesOutAForeignRead(int limit) {
        try (Mappings mappings =
                new Mappings(List.of(new SequenceBuilder(1).random(700).build()))) {
            GapFilter filter = new GapFilter(mappings.index.text(), Scores.DEFAULTS.scoring());
            filter.begin(PackedQuery.of(new SequenceBuilder(2).random(100).build()));
            assertTrue(filter.leastPenalty(0, 100, 300, limit) > limit);
        }
    }
}
