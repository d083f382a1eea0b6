package dev.tammar.mapper.internal.extend;

import dev.tammar.align.internal.ReadStrand;
import dev.tammar.align.internal.gapped.GapFilter;
import dev.tammar.align.internal.gapped.GappedAligner;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.mapper.internal.settings.Parameters;
import dev.tammar.mapper.internal.settings.Threshold;
import java.util.Arrays;

/** Realigns with gaps the loci that could then come within a margin of the best, the most promising first. */
final class GapTrials {
    private final Parameters parameters;
    private final GappedAligner aligner;
    private final GapFilter filter;

    /** Each entry has a sort key in its upper half, and the index of a locus in its lower half. */
    private long[] queue = new long[16];

    GapTrials(PackedText text, Parameters parameters) {
        this.parameters = parameters;
        aligner = new GappedAligner(text, parameters.scoring());
        filter = new GapFilter(text, parameters.scoring());
    }

    /** The number of gapped alignments so far. */
    long alignments() {
        return aligner.alignments();
    }

    /** Realigns the loci between two text positions, giving up on each once it cannot reach {@code leastScore}. */
    void run(Evidence evidence, int margin, int leastScore, long from, long to) {
        Scoring scoring = parameters.scoring();
        Loci loci = evidence.loci();
        int highestUseful = scoring.match() * evidence.read().length()
                - leastScore
                + scoring.fivePrimeClip()
                + scoring.threePrimeClip()
                + loci.ambiguityDiscount();
        int queued = queuePromising(loci, Math.min(loci.limit(margin), highestUseful), from, to);
        boolean hasImproved = false;
        for (int i = 0; i < queued; i++) {
            Locus locus = loci.get((int) queue[i]);
            int limit = Math.min(loci.limit(margin), highestUseful);
            if (locus.isMerged || !isPromising(loci, locus, limit)) {
                continue;
            }
            if (!evidence.budget().allowsGapTrial(i == 0)) {
                evidence.budget().markSpent();
                giveBenefitOfDoubt(loci, locus);
                break;
            }
            hasImproved |= improve(evidence, locus, limit);
        }
        if (hasImproved) {
            loci.removeMerged();
        }
    }

    private int queuePromising(Loci loci, int limit, long from, long to) {
        if (queue.length < loci.size()) {
            queue = new long[2 * loci.size()];
        }
        int queued = 0;
        for (int i = 0; i < loci.size(); i++) {
            Locus locus = loci.get(i);
            if (isPromising(loci, locus, limit) && locus.end > from && locus.start < to) {
                queue[queued++] = ((long) (locus.penalty + locus.spanEstimate) << Integer.SIZE) | i;
            }
        }
        if (queued > 1) {
            Arrays.sort(queue, 0, queued);
        }
        return queued;
    }

    private static boolean isPromising(Loci loci, Locus locus, int limit) {
        return locus.isUntriedAt(limit) && locus.spanEstimate + loci.outsidePenalty() <= limit;
    }

    private boolean improve(Evidence evidence, Locus locus, int limit) {
        Loci loci = evidence.loci();
        ReadStrand strand = evidence.read().strand(locus.strand);
        locus.triedUpTo = limit;
        loci.setUntriedCredit(locus, 0);
        int spanLimit = limit - loci.outsidePenalty();
        if (locus.penalty > limit
                && filter.leastPenalty(strand.bases, strand.spanStart, strand.spanEnd, locus.firstDiagonal(), spanLimit)
                        > spanLimit) {
            return false;
        }
        long cellsBefore = aligner.cells();
        boolean isImproved = aligner.improve(strand, locus, evidence.budget().affordablePenalty(limit));
        evidence.budget().spendCells(aligner.cells() - cellsBefore);
        if (isImproved) {
            loci.acceptGapped(locus);
        }
        return isImproved;
    }

    /**
     * Lowers the penalty of the most promising locus that the budget left untried, so that it counts as a close
     * suboptimal hit and lowers MAPQ.
     */
    private void giveBenefitOfDoubt(Loci loci, Locus untried) {
        if (2 * untried.score >= loci.best().score && untried.overlapsOnRead(loci.best())) {
            int lead =
                    parameters.get(loci.isBestPoor() ? Threshold.POOR_LEAD_OVER_UNTRIED : Threshold.LEAD_OVER_UNTRIED);
            int hoped = Math.max(untried.spanEstimate + loci.outsidePenalty(), loci.bestPenalty() + lead);
            loci.setUntriedCredit(untried, Math.max(untried.penalty - hoped, 0));
        }
    }
}
