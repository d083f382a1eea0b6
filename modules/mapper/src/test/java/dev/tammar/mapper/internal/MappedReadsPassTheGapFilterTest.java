package dev.tammar.mapper.internal;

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
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The gap filter must never rule out an alignment that the mapper could find. */
class MappedReadsPassTheGapFilterTest {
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
}
