package dev.tammar.align.internal.rivals;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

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
     * @param start where the read starts there, or {@link #UNSEEN} for a place that may exist, whose lag is the least that it could have
     * @param alignment aligns the read there, or gives null
     */
    public record Rival(long lag, long start, Supplier<@Nullable PairwiseAlignment> alignment) {
        static final long UNSEEN = -1;

        public boolean isSeen() {
            return start != UNSEEN;
        }
    }
}
