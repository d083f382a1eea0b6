package dev.tammar.mapper.internal.settings;

import dev.tammar.align.internal.Scoring;

/**
 * What a user can set about the mapper itself.
 *
 * @param mismatchPenalty bwa's {@code -B}, from 1 to {@link #MAX_MISMATCH_PENALTY}
 * @param minScore bwa's {@code -T}, or {@link #AUTOMATIC}: 30, and less for reads under 35 bases
 * @param prove the least {@code ZK} for any read longer than it, or {@link #NO_PROOF}
 */
public record MapperOptions(int mismatchPenalty, int minScore, int prove) {
    public static final int AUTOMATIC = -1;
    public static final int NO_PROOF = -1;
    public static final int MAX_MISMATCH_PENALTY = 100;
    public static final MapperOptions DEFAULTS = new MapperOptions(Scoring.BWA.mismatch(), AUTOMATIC, NO_PROOF);

    public MapperOptions {
        if (mismatchPenalty < 1 || mismatchPenalty > MAX_MISMATCH_PENALTY) {
            throw new IllegalArgumentException("the mismatch penalty must be from 1 to " + MAX_MISMATCH_PENALTY);
        }
    }

    public Scoring scoring() {
        return Scoring.BWA.withMismatch(mismatchPenalty);
    }
}
