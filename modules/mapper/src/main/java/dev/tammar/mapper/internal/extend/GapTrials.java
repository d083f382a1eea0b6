package dev.tammar.mapper.internal.extend;

import dev.tammar.align.internal.ReadStrand;
import dev.tammar.align.internal.gapped.GapFilter;
import dev.tammar.align.internal.gapped.GappedAligner;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.mapper.internal.seed.Read;
import dev.tammar.mapper.internal.settings.Parameters;
import java.util.Arrays;

/** Tries gaps on the loci that they might bring within a margin of the best, the most promising first. */
final class GapTrials {
    private final Parameters parameters;
    private final Loci loci;
    private final Budget budget;
    private final GappedAligner aligner;
    private final GapFilter filter;
    private Read read = new Read();

    /** Each is a sort key above the index of a locus. */
    private long[] queue = new long[16];

    GapTrials(PackedText text, Parameters parameters, Loci loci, Budget budget, GappedAligner aligner) {
        this.parameters = parameters;
        this.loci = loci;
        this.budget = budget;
        this.aligner = aligner;
        filter = new GapFilter(text, parameters.scoring());
    }

    void begin(Read newRead) {
        read = newRead;
    }

    /** For the loci in a stretch of the text, and only as far as they could then reach a score. */
    void run(int margin, int leastScore, long from, long to) {
        Scoring scoring = parameters.scoring();
        int highestUseful = scoring.match() * read.length()
                - leastScore
                + scoring.fivePrimeClip()
                + scoring.threePrimeClip()
                + loci.ambiguityDiscount();
        int queued = queuePromising(Math.min(loci.limit(margin), highestUseful), from, to);
        boolean hasImproved = false;
        for (int i = 0; i < queued; i++) {
            Locus locus = loci.get((int) queue[i]);
            int limit = Math.min(loci.limit(margin), highestUseful);
            if (locus.isMerged || !isPromising(locus, limit)) {
                continue;
            }
            if (!budget.allowsTrial(i == 0)) {
                giveBenefitOfDoubt(locus);
                break;
            }
            hasImproved |= improve(locus, limit);
        }
        if (hasImproved) {
            loci.removeMerged();
        }
    }

    private int queuePromising(int limit, long from, long to) {
        if (queue.length < loci.size()) {
            queue = new long[2 * loci.size()];
        }
        int queued = 0;
        for (int i = 0; i < loci.size(); i++) {
            Locus locus = loci.get(i);
            if (isPromising(locus, limit) && locus.end > from && locus.start < to) {
                queue[queued++] = ((long) (locus.penalty + locus.spanEstimate) << Integer.SIZE) | i;
            }
        }
        if (queued > 1) {
            Arrays.sort(queue, 0, queued);
        }
        return queued;
    }

    private boolean isPromising(Locus locus, int limit) {
        return locus.isUntriedAt(limit) && locus.spanEstimate + loci.outsidePenalty() <= limit;
    }

    private boolean improve(Locus locus, int limit) {
        ReadStrand strand = read.strand(locus.strand);
        locus.triedUpTo = limit;
        locus.likelyPenalty = locus.penalty;
        int spanLimit = limit - loci.outsidePenalty();
        if (locus.penalty > limit
                && filter.leastPenalty(strand.bases, strand.spanStart, strand.spanEnd, locus.firstDiagonal(), spanLimit)
                        > spanLimit) {
            return false;
        }
        long cellsBefore = aligner.cells();
        boolean isImproved = aligner.improve(strand, locus, budget.affordable(limit));
        budget.spendCells(aligner.cells() - cellsBefore);
        if (isImproved) {
            loci.acceptGapped(locus);
        }
        return isImproved;
    }

    /** The most promising of the loci that are left untried stands for them all, as a close rival. */
    private void giveBenefitOfDoubt(Locus untried) {
        budget.markSpent();
        if (2 * untried.score >= loci.best().score && untried.overlapsOnRead(loci.best())) {
            int hoped = Math.max(
                    untried.spanEstimate + loci.outsidePenalty(),
                    loci.bestPenalty() + parameters.leadOverUntried(loci.isBestPoor()));
            untried.likelyPenalty = Math.min(untried.penalty, hoped);
        }
    }
}
