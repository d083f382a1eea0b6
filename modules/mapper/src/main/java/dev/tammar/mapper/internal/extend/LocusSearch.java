package dev.tammar.mapper.internal.extend;

import dev.tammar.index.internal.Index;
import dev.tammar.mapper.internal.seed.Read;
import dev.tammar.mapper.internal.seed.Seeds;
import dev.tammar.mapper.internal.settings.Parameters;
import dev.tammar.mapper.internal.settings.Threshold;
import dev.tammar.search.internal.MismatchFinder;
import org.jspecify.annotations.Nullable;

/** Adds to a read's {@link Evidence} by verifying the hits of its seeds, the rarest seeds first. One instance serves one thread. */
public final class LocusSearch {
    private final Index index;
    private final Parameters parameters;
    private final HitAligner aligner;
    private final Deamination deamination;
    private final int margin;
    private @Nullable MismatchFinder finder;

    public LocusSearch(Index index, Parameters parameters, HitAligner aligner) {
        this.index = index;
        this.parameters = parameters;
        this.aligner = aligner;
        deamination = new Deamination(index.text(), parameters.scoring());
        margin = parameters.get(Threshold.MARGIN);
    }

    /** Verifies every rare seed that has been looked up. */
    public void verifyRareSeeds(Evidence evidence) {
        Seeds seeds = evidence.read().seeds();
        for (int seed = 0; seed < seeds.size(); seed++) {
            if (seeds.isSearched(seed)
                    && seeds.hits(seed) <= parameters.get(Threshold.RARE_HITS)
                    && !evidence.isVerified(seed)
                    && (seeds.hits(seed) == 0 || evidence.budget().allowsHits(seeds.hits(seed)))) {
                verifySeed(evidence, seed);
            }
        }
        alignWithGaps(evidence);
    }

    /** Verifies seeds with at most {@code mostHits} hits, until the read is settled or its budget is spent. */
    public void verifyCommonSeeds(Evidence evidence, long mostHits) {
        evidence.verifiedUpToHits = Math.max(evidence.verifiedUpToHits, mostHits);
        Seeds seeds = evidence.read().seeds();
        while (!evidence.isSettled()) {
            int seed = evidence.rarestUnverifiedSeed();
            if (seed < 0 || seeds.hits(seed) > mostHits || !evidence.budget().allowsHits(seeds.hits(seed))) {
                return;
            }
            verifySeed(evidence, seed);
            alignWithGaps(evidence);
        }
    }

    /**
     * Spends the rest of the budget. If no seed fits in it, as in a satellite, a sample of hits still gives a fair
     * alignment.
     */
    public void spendBudget(Evidence evidence) {
        verifyCommonSeeds(evidence, Long.MAX_VALUE);
        int seed = evidence.isSettled() ? -1 : evidence.rarestUnverifiedSeed();
        if (seed < 0) {
            return;
        }
        evidence.budget().markSpent();
        if (evidence.provedPenalty() <= evidence.loci().spanPenalty()) {
            long stride = Math.ceilDiv(
                    evidence.read().seeds().hits(seed), evidence.budget().sampledHits());
            aligner.verifySeed(evidence, seed, stride, margin);
            alignWithGaps(evidence);
        }
    }

    /** Verifies every place with at most {@code mismatches} mismatches by a lossless search, whatever that costs. */
    public void prove(Evidence evidence, int mismatches) {
        if (finder == null) {
            finder = new MismatchFinder(index);
        }
        for (int strand : new int[] {0, 1}) {
            finder.find(
                    evidence.read().strand(strand).bases,
                    mismatches,
                    (position, _) -> aligner.verifyHit(evidence, strand, 0, position, margin));
        }
        evidence.proof.addAllWithin(mismatches);
        alignWithGaps(evidence);
    }

    /** Verifies the hits of a mate rescue, and keeps the loci that trail the read's best by at most {@code allowed}. */
    public void verifyRescued(Evidence evidence, RescueHits hits, int allowed) {
        int diagonals = hits.vote();
        int bestBefore = evidence.loci().bestPenalty();
        int within = allowed;
        for (int i = 0; i < diagonals && evidence.budget().allowsRescueDiagonal(i); i++) {
            aligner.verifyHit(evidence, hits.strand(), hits.offset(i), hits.position(i), within);
            // Once the best locus lies in this window, the others there matter only for its MAPQ.
            within = evidence.loci().bestPenalty() < bestBefore ? Math.min(margin, within) : within;
        }
        int leastScore =
                parameters.minScore(Threshold.MIN_MATE_SCORE, evidence.read().length());
        aligner.alignWithGaps(evidence, within, leastScore, hits.from(), hits.to());
        weigh(evidence, within);
    }

    private void verifySeed(Evidence evidence, int seed) {
        long hits = evidence.read().seeds().hits(seed);
        if (hits > 0) {
            aligner.verifySeed(evidence, seed, 1, margin);
            evidence.budget().spendHits(hits);
        }
        evidence.proof.add(seed);
    }

    private void alignWithGaps(Evidence evidence) {
        Read read = evidence.read();
        int leastScore = read.isPaired()
                ? parameters.minScore(Threshold.MIN_SCORE, read.length())
                : parameters.minScore(read.length());
        aligner.alignWithGaps(evidence, margin, leastScore, 0, Long.MAX_VALUE);
        weigh(evidence, margin);
    }

    private void weigh(Evidence evidence, int within) {
        if (parameters.isAncient()) {
            deamination.weigh(evidence.read(), evidence.loci(), within);
        }
        evidence.proof.estimate(evidence.loci());
    }
}
