package dev.tammar.align.internal.rivals;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The best alignment of one part of a long read, and its suboptimal hits (rivals).
 *
 * @param rivals best first
 */
public record Ranking(PairwiseAlignment best, List<Rival> rivals) {
    /**
     * A suboptimal hit.
     *
     * @param lag the best alignment's score minus this hit's
     * @param start the hit's reference position, or {@link #UNSEEN} for a copy that may exist but was not found;
     *     {@code lag} is then a lower bound
     * @param alignment computes the hit's alignment, which may turn out null
     */
    public record Rival(long lag, long start, Supplier<@Nullable PairwiseAlignment> alignment) {
        static final long UNSEEN = -1;

        public boolean isSeen() {
            return start != UNSEEN;
        }
    }
}
