package dev.tammar.mapper.internal;

import dev.tammar.align.internal.GappedAligner;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.search.ExactSearch;
import dev.tammar.index.internal.search.Interval;
import dev.tammar.search.internal.MismatchFinder;
import org.jspecify.annotations.Nullable;

/**
 * Finds a read's places.
 *
 * <p>Idea: verify seeds in full, the rarest first, until the {@link Proof} reaches past the best hit by a margin. Most
 * reads end in {@link #start}; a mate may need to {@link #widen} its margin. A read in a repeat goes on in
 * {@link #deepen} to longer and rarer seeds, and a read that nothing explains to shorter ones.
 */
final class ReadSearch {
    /** A mate is at first only proved the best, since its partner will vouch for most. */
    static final int MATE_MARGIN = 1;

    // The most places verified for one tiling: at first, for a read that is not settled, and of a seed with too many.
    private static final int QUICK_PLACES = 100;
    private static final int DEEP_PLACES = 2000;
    private static final int SAMPLED_PLACES = 200;

    /** A misread base can lead one seed to the wrong copy of a repeat, but hardly two. */
    private static final int CONVINCING_SEEDS = 2;

    private static final int PREFETCH = 64;

    final Candidates hits;
    final Proof proof;

    private final Index index;
    private final MapperOptions options;
    private final int mismatch;
    private final SeedPlan seeds;
    private final ExactSearch exactSearch;
    private final long[] positions = new long[PREFETCH];
    private @Nullable MismatchFinder finder;

    private Read read;
    private Tiling tiling;

    /** How far past the best hit the proof should reach. */
    private int margin;

    private boolean isDeepened;

    /** Keeps the loads that only warm the cache from being optimised away. */
    long prefetched;

    /** Until it starts on a read, it holds {@code idle}. The searches of one thread may share an aligner. */
    ReadSearch(Index index, MapperOptions options, GappedAligner gapped, Read idle) {
        this.index = index;
        this.options = options;
        mismatch = options.scoring().mismatch();
        seeds = SeedPlan.of(index);
        exactSearch = index.newSearch();
        read = idle;
        tiling = idle.tiling;
        hits = new Candidates(index.text(), options.scoring(), seeds, gapped, idle);
        proof = new Proof(hits, options.scoring(), seeds);
    }

    Read read() {
        return read;
    }

    int minScore() {
        return options.minScoreFor(read.length());
    }

    int mismatchPenalty() {
        return mismatch;
    }

    int minScoreFor(int readLength) {
        return options.minScoreFor(readLength);
    }

    /** Verifies the cheap seeds of a read that {@link SeedScout} has looked up, until the proof reaches a margin. */
    void start(Read newRead, int newMargin) {
        begin(newRead, newMargin);
        verifyCheapSeeds();
    }

    /** The same for a read that is not looked up yet. */
    void startAlone(Read newRead) {
        newRead.tiling.searchAll(seeds.count(newRead.length()));
        start(newRead, Mapq.MARGIN);
    }

    /** Goes on to the margin that a read needs for a MAPQ of its own, and says whether it had a narrower one. */
    boolean widen() {
        if (margin == Mapq.MARGIN) {
            return false;
        }
        margin = Mapq.MARGIN;
        verifyCheapSeeds();
        return true;
    }

    private void begin(Read newRead, int newMargin) {
        read = newRead;
        tiling = read.tiling;
        margin = newMargin;
        isDeepened = false;
        proof.clear();
        hits.begin(read, minScore());
    }

    private void verifyCheapSeeds() {
        verifyRareSeeds();
        while (tiling.queueUpTo(seedsToSettle())) {
            tiling.searchQueued();
            verifyRareSeeds();
        }
        proof.isRepetitive = Math.max(tiling.mostPlaces(), hits.size()) > 2;
        verifyRarest(QUICK_PLACES);
    }

    private void verifyRareSeeds() {
        for (int strand = 0; strand < 2; strand++) {
            while (tiling.hasRareUnverified(strand)) {
                verify(strand, tiling.rarest(strand));
            }
        }
        hits.tryCheapGaps(margin);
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
        boolean isWidened = widen();
        if (isDeepened || isSettled()) {
            return isWidened;
        }
        isDeepened = true;
        if (isBeyondProof()) {
            hits.tryGaps(margin);
            if (proof.isBlocked && isBeyondProof() && hits.seedsSharedWithBest() >= CONVINCING_SEEDS) {
                return true;
            }
        }
        verifyRarest(places);
        if (proof.isBlocked) {
            if (proof.penalty() <= hits.bestPenalty()) {
                sampleRarest();
            }
            int count = Math.min(seedsToSettle(), tiling.count() / 2 + 1);
            for (; count > proof.mismatches() + 1 && !isSettled(); count--) {
                proof.keepTiling();
                tiling.searchLong(count, exactSearch);
                verifyRarest(places);
            }
            proof.isBlocked = true;
        } else if (!isSettled() && seeds.finerCount(read.length()) > tiling.count()) {
            proof.keepTiling();
            tiling.searchAll(seeds.finerCount(read.length()));
            verifyRarest(places);
            proof.isBlocked = false;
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
        if (proof.mismatches() < wanted) {
            findAllWithin(wanted, false);
            hits.tryGaps(margin);
        }
    }

    /** Looks for a long read as a whole and without gaps, by kangaroo jumps. */
    void startLong(Read newRead, int mismatches) {
        begin(newRead, Mapq.MARGIN);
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
            proof.add(strand, mismatches);
        }
    }

    /** Whether no unseen place is likely to change the read's own MAPQ. */
    boolean isSettled() {
        return margin == Mapq.MARGIN && proof.unseenPenalty() >= hits.bestPenalty() + Mapq.MARGIN;
    }

    private boolean isProvedEnough() {
        return proof.mismatches() + 1 >= seedsToSettle();
    }

    private int seedsToSettle() {
        return Math.ceilDiv(hits.bestPenalty() + margin, mismatch);
    }

    /** Verifies seeds, the rarest first, until the proof suffices or the next would take it past so many places. */
    private void verifyRarest(int places) {
        proof.isBlocked = false;
        // A poor hit may be a false one, so costly gaps wait until the seeds have shown what they can.
        hits.tryCheapGaps(margin);
        while (!tiling.isExhausted() && !isProvedEnough()) {
            int strand = tiling.laggingStrand();
            int seed = tiling.rarest(strand);
            if (tiling.places(strand, seed) > places) {
                proof.isBlocked = true;
                // The other strand cannot lengthen the proof, but it may hold the best place.
                strand = 1 - strand;
                seed = tiling.rarest(strand);
                if (tiling.places(strand, seed) > places || mismatch * proof.leastUnseen(strand) > hits.bestPenalty()) {
                    break;
                }
            }
            places -= (int) tiling.places(strand, seed);
            int known = hits.size();
            verify(strand, seed);
            if (hits.size() > known) {
                hits.tryCheapGaps(margin);
            }
        }
        // The best hit may be reported as it stands. Its rivals' trials can wait if the read will be looked at again.
        boolean mayWait = proof.isBlocked && !isDeepened;
        if (mayWait) {
            hits.tryGapsOnBest(margin);
        }
        if (!mayWait || isSettled()) {
            hits.tryGaps(margin);
        }
    }

    private void verify(int strand, int seed) {
        long interval = tiling.interval(strand, seed);
        examine(strand, seed, Interval.start(interval), Interval.end(interval), 1);
        tiling.markVerified(strand, seed);
    }

    /** In a satellite no seed can be verified in full, but some of its places give a fair alignment. */
    private void sampleRarest() {
        tiling.searchTheRest();
        for (int strand = 0; strand < 2; strand++) {
            if (tiling.verified(strand) < tiling.count()) {
                int seed = tiling.rarest(strand);
                long interval = tiling.interval(strand, seed);
                long step = Interval.size(interval) / SAMPLED_PLACES + 1;
                examine(strand, seed, Interval.start(interval), Interval.end(interval), step);
            }
        }
        hits.tryGaps(margin);
    }

    /** Touches the text of a run of places before it compares any, so that the cache misses overlap. */
    private void examine(int strand, int seed, long from, long to, long step) {
        int offset = tiling.offset(seed);
        while (from < to) {
            int count = 0;
            for (; count < PREFETCH && from < to; count++, from += step) {
                positions[count] = index.suffixes().get(from);
            }
            prefetched = index.text().prefetch(positions, count, -offset, read.length() - 1 - offset);
            for (int i = 0; i < count; i++) {
                hits.examine(strand, offset, positions[i], Mapq.MARGIN);
            }
        }
    }
}
