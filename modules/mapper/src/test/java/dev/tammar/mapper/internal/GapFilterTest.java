package dev.tammar.mapper.internal;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.mapper.internal.align.GapFilter;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.ReadSimulator;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.SimulatedRead;
import java.util.List;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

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
            GapFilter filter = new GapFilter(mappings.index.text(), MapperOptions.DEFAULTS.scoring());
            filter.begin(PackedQuery.of(forward));
            assertTrue(filter.leastPenalty(0, forward.length(), row.start(), penalty) <= penalty);
        }
    }

    @Test
    void rulesOutAForeignRead() {
        try (Mappings mappings =
                new Mappings(List.of(new SequenceBuilder(1).random(700).build()))) {
            GapFilter filter = new GapFilter(mappings.index.text(), MapperOptions.DEFAULTS.scoring());
            filter.begin(PackedQuery.of(new SequenceBuilder(2).random(100).build()));
            assertTrue(filter.leastPenalty(0, 100, 300, 30) > 30);
        }
    }
}
