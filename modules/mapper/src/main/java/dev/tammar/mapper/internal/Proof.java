package dev.tammar.mapper.internal;

import dev.tammar.align.internal.Scoring;

/** What a read's search has proved, and what it expects, of the places that it has not seen. */
final class Proof {
    /** In a repeat, an unseen place is expected to cost this much more than the proof says that it must. */
    private static final int SLACK = 3;

    /** What a seed that the best hit shares adds to its lead in a large family, beyond a mismatch. */
    private static final int FAMILY_SEED = 2;

    /** Whether a seed has more than two places, or the read more than two hits. */
    boolean isRepetitive;

    /** Whether the search stopped at a seed with too many places. */
    boolean isBlocked;

    private final Candidates hits;
    private final int mismatch;
    private final int seedLength;

    /** For each strand, what was proved other than by the read's present tiling. */
    private final int[] provedBefore = new int[2];

    Proof(Candidates hits, Scoring scoring, SeedPlan seeds) {
        this.hits = hits;
        mismatch = scoring.mismatch();
        seedLength = seeds.seedLength();
    }

    void clear() {
        provedBefore[0] = provedBefore[1] = 0;
        isRepetitive = isBlocked = false;
    }

    /** Notes that every place on a strand with at most so many mismatches was examined. */
    void add(int strand, int mismatches) {
        provedBefore[strand] = Math.max(provedBefore[strand], mismatches + 1);
    }

    /** Call before the read's tiling starts over. */
    void keepTiling() {
        provedBefore[0] = leastUnseen(0);
        provedBefore[1] = leastUnseen(1);
    }

    /** No place on the strand with fewer mismatches than this is unseen. */
    int leastUnseen(int strand) {
        return Math.max(provedBefore[strand], hits.read().tiling.verified(strand));
    }

    /** {@code ZK}: every place of the whole read with at most so many mismatches was examined. */
    int mismatches() {
        return Math.min(leastUnseen(0), leastUnseen(1)) - 1;
    }

    /** No unseen place has a lower penalty without gaps or clips. */
    int penalty() {
        return mismatch * (mismatches() + 1);
    }

    /**
     * The penalty to expect of the best unseen place. It has a difference in every verified seed, which is proved. It
     * is also unlikely to exist at all, the less so the more seeds showed no repeat.
     */
    int unseenPenalty() {
        int best = hits.bestPenalty();
        if (hits.isCrowded() || best == Candidates.NO_HIT) {
            return best;
        }
        int chance = hits.read().length() - seedLength + Scoring.CLIP;
        int expected = withSlack();
        if (expected < best + Mapq.MARGIN) {
            expected = Math.max(expected, best + leadBySharedSeeds());
        }
        return Math.max(penalty(), Math.min(expected, chance));
    }

    /** Whether no unseen place without gaps or clips can equal the best hit. */
    boolean passesBest() {
        return penalty() > hits.bestPenalty() && !hits.isCrowded();
    }

    /** How far any other place, seen or not, is expected to lie behind the best hit. Negative if it may not at all. */
    int lead() {
        return passesBest() ? Math.min(withSlack(), hits.rivalPenalty()) - hits.bestPenalty() : -1;
    }

    /** Whether a copy that would lower MAPQ may be unseen: in a repeat, or if just one seed led to the best hit. */
    boolean mayHideCloseCopy() {
        return isRepetitive
                ? withSlack() < hits.bestPenalty() + Mapq.MARGIN
                : hits.read().tiling.matched(hits.best().strand) < 2;
    }

    private int withSlack() {
        return penalty() + (isBlocked ? 0 : isRepetitive ? SLACK : 2 * (mismatches() + 1));
    }

    /**
     * How far a hit with many errors, a gap or an adapter leads the unseen places. They pay for those too, and also
     * differ in each verified seed that the hit matches. In a large family one such seed may be a misread base.
     */
    private int leadBySharedSeeds() {
        int shared = hits.seedsSharedWithBest();
        if (isBlocked) {
            return Math.max(0, (mismatch + FAMILY_SEED) * shared - mismatch);
        }
        return isRepetitive ? Math.max(SLACK, mismatch * shared) : mismatch * shared + SLACK;
    }
}
