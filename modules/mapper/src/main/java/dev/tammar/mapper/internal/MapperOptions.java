package dev.tammar.mapper.internal;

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
    public static final MapperOptions DEFAULTS = new MapperOptions(4, AUTOMATIC, NO_PROOF);

    static final int DEFAULT_MIN_SCORE = 30;
    private static final int SHORTEST_READ = 20;

    public MapperOptions {
        if (mismatchPenalty < 1 || mismatchPenalty > MAX_MISMATCH_PENALTY) {
            throw new IllegalArgumentException("the mismatch penalty must be from 1 to " + MAX_MISMATCH_PENALTY);
        }
    }

    Scoring scoring() {
        return new Scoring(mismatchPenalty + 1);
    }

    /** The automatic score leaves a short read room for one mismatch. */
    int minScoreFor(int readLength) {
        return minScore != AUTOMATIC
                ? Math.max(minScore, 1)
                : Math.clamp(readLength - 1L - mismatchPenalty, SHORTEST_READ, DEFAULT_MIN_SCORE);
    }
}
