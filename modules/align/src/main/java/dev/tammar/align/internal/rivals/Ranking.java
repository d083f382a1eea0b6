package dev.tammar.align.internal.rivals;

import java.util.List;
import org.jspecify.annotations.Nullable;
import dev.tammar.align.internal.cigar.PairwiseAlignment;

import java.util.function.Supplier;
/**
 * A stretch of a read at its best place, and the other places that come close.
 *
 * @param rivals best first
 */
public record Ranking(PairwiseAlignment best, List<Rival> rivals) {
    /**
     * Another place.
     *
     * @param lag how much less the read scores there
     * @param alignment aligns the read there. It gives null for a place that may exist, but was not seen.
     */
    public record Rival(long lag, Supplier<@Nullable PairwiseAlignment> alignment) {}
}
