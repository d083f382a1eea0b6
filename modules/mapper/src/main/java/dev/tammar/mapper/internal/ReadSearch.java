package dev.tammar.mapper.internal;

import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.search.ExactSearch;
import dev.tammar.index.internal.search.Interval;
import dev.tammar.index.internal.search.SeedBatch;
import dev.tammar.mapper.internal.align.Scoring;
import dev.tammar.mapper.internal.search.MismatchFinder;
import org.jspecify.annotations.Nullable;

/**
 * Finds a read's places, and knows what it has proved about those that it has not seen.
 *
 * <p>Idea: verify seeds in full, the rarest first, until the proof reaches past the best hit by what MAPQ needs. Most
 * reads end in {@link #start}. A read in a repeat goes on in {@link #deepen} to longer and rarer seeds, and a read that
 * nothing explains to shorter ones.
 */
final class ReadSearch {
    /** A seed with so few places costs less to verify than to think about. */
    private static final int FEW_PLACES = 2;

    // The most places verified for one tiling: at first, for a read that is not settled, and of a seed with too many.
    private static final int QUICK_PLACES = 100;
    private static final int DEEP_PLACES = 2000;
    private static final int SAMPLED_PLACES = 200;

    /** In a repeat, an unseen place is expected to cost this much more than the proof says that it must. */
    private static final int SLACK = 3;

    /** What a seed that the best hit shares adds to its lead in a large family, beyond a mismatch. */
    private static final int FAMILY_SEED = 2;

    /** A misread base can lead one seed to the wrong copy of a repeat, but hardly two. */
    private static final int CONVINCING_SEEDS = 2;

    private static final int PREFETCH = 64;

    final Candidates hits;

    private final Index index;
    private final MapperOptions options;
    private final int mismatch;
    private final SeedPlan seeds;
    private final SeedBatch ownSeeds;
    private final ExactSearch exactSearch;
    private final Tiling tiling = new Tiling();
    private final long[] positions = new long[PREFETCH];
    private @Nullable MismatchFinder finder;

    private Read read = new Read();

    /** For each strand, no place with fewer mismatches than this is unseen. */
    private final int[] proved = new int[2];

    private boolean isRepetitive;
    private boolean isBlocked;
    private boolean isDeepened;

    /** Keeps the loads that only warm the cache from being optimised away. */
    long prefetched;

    ReadSearch(Index index, MapperOptions options) {
        this.index = index;
        this.options = options;
        mismatch = options.scoring().mismatch();
        seeds = SeedPlan.of(index);
        ownSeeds = index.newSeedBatch();
        exactSearch = index.newSearch();
        hits = new Candidates(index.text(), options.scoring(), seeds);
    }

    Read read() {
        return read;
    }

    int minScore() {
        return options.minScoreFor(read.length());
    }

    /** {@code ZK}: every place of the whole read with at most so many mismatches was examined. */
    int proof() {
        return Math.min(proved[0], proved[1]) - 1;
    }

    /** No unseen place has a lower penalty without gaps or clips. */
    int provedPenalty() {
        return mismatch * (proof() + 1);
    }

    int mismatchPenalty() {
        return mismatch;
    }

    int minScoreFor(int readLength) {
        return options.minScoreFor(readLength);
    }

    /** Verifies the cheap seeds of a read whose first tiling was looked up with its group's. */
    void start(Read newRead, SeedBatch searched) {
        begin(newRead);
        tiling.take(read, searched);
        verifyRareSeeds();
        while (!isProvedEnough() && tiling.hasUnsearched()) {
            tiling.searchMore(read, tiling.hasUnverified() ? tiling.count() : seedsToSettle(), ownSeeds);
            verifyRareSeeds();
        }
        isRepetitive = tiling.hasUnverified() || hits.size() > 2;
        verifyRarest(QUICK_PLACES);
    }

    private void verifyRareSeeds() {
        for (int strand = 0; strand < 2; strand++) {
            for (int seed = 0; seed < tiling.count(); seed++) {
                if (tiling.places(strand, seed) <= FEW_PLACES) {
                    verify(strand, seed);
                }
            }
        }
        hits.tryCheapGaps();
    }

    /** The same for a read on its own. */
    void start(Read newRead) {
        start(newRead, lookUp(newRead, seeds.count(newRead.length())));
    }

    private void begin(Read newRead) {
        read = newRead;
        proved[0] = proved[1] = 0;
        isRepetitive = isBlocked = isDeepened = false;
        hits.begin(read, minScore());
    }

    private SeedBatch lookUp(Read target, int count) {
        ownSeeds.clear();
        Tiling.request(target, count, ownSeeds);
        ownSeeds.search();
        return ownSeeds;
    }

    /** Spends more on a read that is not settled, once, and says whether it did. */
    boolean deepen() {
        return deepen(DEEP_PLACES);
    }

    /** The same for what a record clips, which is mostly adapter, and so gets less. */
    void deepenClipped() {
        deepen(QUICK_PLACES);
    }

    private boolean deepen(int places) {
        if (isDeepened || isSettled()) {
            return false;
        }
        isDeepened = true;
        if (isBeyondProof()) {
            hits.tryGaps();
            if (isBlocked && isBeyondProof() && hits.seedsSharedWithBest(tiling) >= CONVINCING_SEEDS) {
                return true;
            }
        }
        verifyRarest(places);
        if (isBlocked) {
            if (provedPenalty() <= hits.bestPenalty()) {
                sampleRarest();
            }
            int count = Math.min(seedsToSettle(), tiling.count() / 2 + 1);
            for (; count > proof() + 1 && !isSettled(); count--) {
                tiling.searchLong(read, count, exactSearch);
                verifyRarest(places);
            }
            isBlocked = true;
        } else if (!isSettled() && seeds.finerCount(read.length()) > tiling.count()) {
            int count = seeds.finerCount(read.length());
            tiling.take(read, lookUp(read, count));
            verifyRarest(places);
            isBlocked = false;
        }
        return true;
    }

    /** Whether there is a hit, but so poor that even all seeds could not prove it the best. */
    private boolean isBeyondProof() {
        return hits.size() > 0 && hits.bestPenalty() > mismatch * tiling.count();
    }

    /** Extends the proof to what the user asked for, whatever that costs. */
    void prove() {
        int wanted = Math.min(options.prove(), read.length() - 1);
        if (proof() < wanted) {
            findAllWithin(wanted, false);
            hits.tryGaps();
        }
    }

    /** Looks for a long read as a whole and without gaps, by kangaroo jumps. */
    void startLong(Read newRead, int mismatches) {
        begin(newRead);
        findAllWithin(Math.min(Math.max(mismatches, options.prove()), read.length() - 1), true);
    }

    private void findAllWithin(int mismatches, boolean whole) {
        if (finder == null) {
            finder = new MismatchFinder(index);
        }
        for (int side = 0; side < 2; side++) {
            int strand = side;
            finder.find(read.strand(strand), mismatches, (position, found) -> {
                if (found * mismatch > hits.bestPenalty() + Mapq.MARGIN) {
                    return;
                }
                if (whole) {
                    hits.addWhole(strand, position, found);
                } else {
                    hits.examine(strand, 0, position, Mapq.MARGIN);
                }
            });
            proved[strand] = Math.max(proved[strand], mismatches + 1);
        }
    }

    /** Whether no unseen place is likely to change the read's own MAPQ. */
    boolean isSettled() {
        return unseenPenalty() >= hits.bestPenalty() + Mapq.MARGIN;
    }

    private boolean isProvedEnough() {
        return proof() + 1 >= seedsToSettle();
    }

    private int seedsToSettle() {
        return Math.ceilDiv(hits.bestPenalty() + Mapq.MARGIN, mismatch);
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
        int seedCount = proof() + 1;
        int bound = mismatch * seedCount;
        int slack = isBlocked ? 0 : isRepetitive ? SLACK : 2 * seedCount;
        int chance = read.length() - seeds.seedLength() + Scoring.CLIP;
        int expected = bound + slack;
        if (expected < best + Mapq.MARGIN) {
            expected = Math.max(expected, best + leadOfBest());
        }
        return Math.max(bound, Math.min(expected, chance));
    }

    /**
     * How far a hit with many errors, a gap or an adapter leads the unseen places. They pay for those too, and also
     * differ in each verified seed that the hit matches. In a large family one such seed may be a misread base.
     */
    private int leadOfBest() {
        int shared = hits.seedsSharedWithBest(tiling);
        if (isBlocked) {
            return Math.max(0, (mismatch + FAMILY_SEED) * shared - mismatch);
        }
        return isRepetitive ? Math.max(SLACK, mismatch * shared) : mismatch * shared + SLACK;
    }

    /** Verifies seeds, the rarest first, until the proof suffices or the next would take it past so many places. */
    private void verifyRarest(int places) {
        isBlocked = false;
        // A poor hit may be a false one, so costly gaps wait until the seeds have shown what they can.
        hits.tryCheapGaps();
        while (!tiling.isExhausted() && !isProvedEnough()) {
            int strand = tiling.laggingStrand();
            int seed = tiling.rarest(strand);
            if (tiling.places(strand, seed) > places) {
                isBlocked = true;
                // The other strand cannot lengthen the proof, but it may hold the best place.
                strand = 1 - strand;
                seed = tiling.rarest(strand);
                if (tiling.places(strand, seed) > places || mismatch * proved[strand] > hits.bestPenalty()) {
                    break;
                }
            }
            places -= (int) tiling.places(strand, seed);
            int known = hits.size();
            verify(strand, seed);
            if (hits.size() > known) {
                hits.tryCheapGaps();
            }
        }
        if (isBlocked && !isDeepened) {
            hits.tryCheapGaps();
        } else {
            hits.tryGaps();
        }
    }

    private void verify(int strand, int seed) {
        long interval = tiling.interval(strand, seed);
        if (Interval.size(interval) > 0) {
            examine(strand, seed, Interval.start(interval), Interval.end(interval), 1);
        }
        tiling.markVerified(strand, seed);
        proved[strand] = Math.max(proved[strand], tiling.verified(strand));
    }

    /** In a satellite no seed can be verified in full, but some of its places give a fair alignment. */
    private void sampleRarest() {
        for (int strand = 0; strand < 2; strand++) {
            if (tiling.verified(strand) < tiling.count()) {
                int seed = tiling.rarest(strand);
                long interval = tiling.interval(strand, seed);
                long step = Interval.size(interval) / SAMPLED_PLACES + 1;
                examine(strand, seed, Interval.start(interval), Interval.end(interval), step);
            }
        }
        hits.tryGaps();
    }

    /** Touches the text of a run of places before it compares any, so that the cache misses overlap. */
    private void examine(int strand, int seed, long from, long to, long step) {
        int offset = tiling.offset(seed);
        while (from < to) {
            int count = 0;
            for (; count < PREFETCH && from < to; count++, from += step) {
                positions[count] = index.suffixes().get(from);
            }
            prefetched = index.text().prefetch(positions, count);
            for (int i = 0; i < count; i++) {
                hits.examine(strand, offset, positions[i], Mapq.MARGIN);
            }
        }
    }
}
