package dev.tammar.mapper.internal;

import dev.tammar.mapper.internal.extend.Evidence;
import dev.tammar.mapper.internal.extend.Loci;
import dev.tammar.mapper.internal.extend.Locus;
import dev.tammar.mapper.internal.extend.Role;
import dev.tammar.mapper.internal.pair.FragmentEvidence;
import dev.tammar.mapper.internal.seed.Seeds;
import dev.tammar.mapper.internal.settings.Parameters;
import dev.tammar.mapper.internal.settings.Threshold;

/**
 * Decides whether a fragment must be searched any deeper, and by which step. Nothing else in the mapper decides that.
 *
 * <p>Idea: keep searching only while an unseen locus could still change the result. Rare seeds settle most reads. A
 * pair needs less search than two single reads, because a competing place must fit both mates, so the leads of their
 * best loci add up. And if one mate has few loci, mate rescue looks for the other beside them, which saves searching
 * all copies of its repeat.
 *
 * <p>Each private {@code plan} method is one rule, and returns whether it has planned a step.
 */
final class StepPlanner {
    private final Parameters parameters;
    private final int margin;
    private final int mismatchPenalty;

    StepPlanner(Parameters parameters) {
        this.parameters = parameters;
        margin = parameters.get(Threshold.MARGIN);
        mismatchPenalty = parameters.scoring().mismatchPenalty();
    }

    /** Sets the plan's next steps by the first rule that applies, or finishes it. Returns whether there are any steps. */
    boolean planNext(StepPlan plan) {
        plan.steps[0] = plan.steps[1] = Step.NONE;
        boolean isPair = plan.fragment.size() == 2;
        boolean matesVouch = isPair && parameters.matesVouch();
        return planRareSeeds(plan, matesVouch)
                || (matesVouch ? planForUnseenPair(plan) : planEachAlone(plan))
                || planProof(plan)
                || (isPair && parameters.rescuesMates() && planRescue(plan))
                || (matesVouch && planForMatesApart(plan))
                || planListing(plan);
    }

    /**
     * Plans more seeds until the best locus is proved best, as long as the read's seeds are rare and so cost little.
     */
    private boolean planRareSeeds(StepPlan plan, boolean matesVouch) {
        FragmentEvidence fragment = plan.fragment;
        boolean isUnmatched = hasNoHits(fragment.mate(0)) && hasNoHits(fragment.mate(fragment.size() - 1));
        for (int mate = 0; mate < fragment.size(); mate++) {
            Evidence evidence = fragment.mate(mate);
            boolean isProved = matesVouch
                    ? evidence.provedPenalty() > evidence.loci().spanPenalty()
                    : evidence.provedPenalty() > evidence.loci().spanPenalty() + mismatchPenalty
                            && evidence.isSettled();
            if (isUnmatched && mayTakeShorterSeeds(fragment, evidence)) {
                plan.steps[mate] = Step.SHORTER_SEEDS;
            } else if (!isProved && mayTakeRemainingSeeds(evidence) && evidence.rarestUnverifiedSeed() < 0) {
                int unproved = evidence.loci().spanPenalty() - evidence.provedPenalty();
                plan.steps[mate] = matesVouch ? Step.MORE_SEEDS : Step.REMAINING_SEEDS;
                plan.moreSeeds[mate] = unproved / mismatchPenalty + 1;
            }
        }
        return !plan.isFinished();
    }

    private static boolean hasNoHits(Evidence evidence) {
        return evidence.loci().size() == 0
                && evidence.role() == Role.READ
                && evidence.read().seeds().mostHits() == 0;
    }

    /**
     * Whether shorter seeds are worth trying. Two short mates with no hit are far likelier to be foreign than full of
     * errors.
     */
    private boolean mayTakeShorterSeeds(FragmentEvidence fragment, Evidence evidence) {
        return !evidence.read().seeds().hasShorter()
                && !(fragment.size() == 2
                        && parameters.matesVouch()
                        && evidence.read().spanLength() < 3 * parameters.shorterSeedLength()
                        && hasNoHits(fragment.mate(0))
                        && hasNoHits(fragment.mate(1)));
    }

    /** Whether the remaining seeds are worth trying. They are not if shorter seeds have found only chance hits. */
    private boolean mayTakeRemainingSeeds(Evidence evidence) {
        Seeds seeds = evidence.read().seeds();
        return seeds.hasRemaining()
                && !(evidence.loci().size() == 0
                        && seeds.hasShorter()
                        && seeds.mostHits() <= parameters.get(Threshold.COMMON_HITS));
    }

    private boolean planEachAlone(StepPlan plan) {
        return planDeeper(plan, 0) || (plan.fragment.size() == 2 && planDeeper(plan, 1));
    }

    /** Plans a deeper step, the surer mate first, while a pair of two unseen loci could compete with the best loci. */
    private boolean planForUnseenPair(StepPlan plan) {
        FragmentEvidence fragment = plan.fragment;
        int surer = surerMate(fragment);
        boolean mayHaveUnseenPair = fragment.unseenPairPenalty() < fragment.bestPenalties() + margin
                || fragment.mate(surer).loci().countWithin(margin) > parameters.get(Threshold.FEW_LOCI);
        return mayHaveUnseenPair && (planDeeper(plan, surer) || planDeeper(plan, 1 - surer));
    }

    private static int surerMate(FragmentEvidence fragment) {
        return fragment.mate(0).lead() >= fragment.mate(1).lead() ? 0 : 1;
    }

    /** Plans a deeper step for a mate that has no proper pair, or fits it so badly that an unseen place may be better. */
    private boolean planForMatesApart(StepPlan plan) {
        FragmentEvidence fragment = plan.fragment;
        int unpaired = parameters.unpairedPenalty();
        boolean isUnpaired = fragment.pairings().least() >= (double) fragment.bestPenalties() + unpaired;
        for (int mate = 0; mate < 2; mate++) {
            Evidence evidence = fragment.mate(mate);
            boolean fitsBadly = evidence.loci().spanPenalty() > evidence.provedPenalty() + unpaired;
            if ((isUnpaired || fitsBadly) && planDeeper(plan, mate)) {
                return true;
            }
        }
        return false;
    }

    /** Plans the cheapest step that is left for an unsettled read. */
    private boolean planDeeper(StepPlan plan, int mate) {
        Evidence evidence = plan.fragment.mate(mate);
        boolean isOpen = !evidence.isSettled()
                && !evidence.hasVerifiedUpTo(Long.MAX_VALUE)
                && evidence.role() != Role.CLIPPED_TAIL;
        plan.steps[mate] = isOpen ? cheapestStep(plan.fragment, evidence) : Step.NONE;
        return plan.steps[mate] != Step.NONE;
    }

    private Step cheapestStep(FragmentEvidence fragment, Evidence evidence) {
        Seeds seeds = evidence.read().seeds();
        int commonHits = parameters.get(Threshold.COMMON_HITS);
        if (mayTakeRemainingSeeds(evidence)) {
            return Step.REMAINING_SEEDS;
        }
        boolean hasUnverifiedSeed = evidence.rarestUnverifiedSeed() >= 0;
        if (hasUnverifiedSeed && !evidence.hasVerifiedUpTo(commonHits)) {
            return Step.COMMON_SEEDS;
        }
        if (hasUnverifiedSeed
                && seeds.canLengthen(commonHits)
                && !evidence.seemsForeign()
                && evidence.budget().allowsLongerSeeds()) {
            return Step.LONGER_SEEDS;
        }
        if (mayTakeShorterSeeds(fragment, evidence)
                && (seeds.countAbsent() > 0 || !hasUnverifiedSeed)
                && !evidence.read().isLowComplexity()) {
            return Step.SHORTER_SEEDS;
        }
        return hasUnverifiedSeed ? Step.SPEND_BUDGET : Step.NONE;
    }

    private boolean planProof(StepPlan plan) {
        for (int mate = 0; mate < plan.fragment.size(); mate++) {
            Evidence evidence = plan.fragment.mate(mate);
            plan.mismatches = mismatchesToProve(evidence);
            if (plan.mismatches > evidence.provedMismatches() && evidence.role() == Role.READ) {
                plan.steps[mate] = Step.PROVE;
                return true;
            }
        }
        return false;
    }

    /** A short read's seeds prove little, so an ancient read is proved step by step, to one mismatch past its best locus. */
    private int mismatchesToProve(Evidence evidence) {
        int length = evidence.read().length();
        if (parameters.isAncient()
                && !evidence.budget().isSpent()
                && evidence.provedMismatches() < parameters.ancientMismatches(length)
                && evidence.provedPenalty() <= evidence.loci().bestPenalty() + mismatchPenalty) {
            return evidence.loci().size() == 0 ? parameters.ancientMismatches(length) : evidence.provedMismatches() + 1;
        }
        return Math.min(parameters.options().prove(), length - 1);
    }

    private boolean planRescue(StepPlan plan) {
        int surer = surerMate(plan.fragment);
        return planRescue(plan, 1 - surer) || planRescue(plan, surer);
    }

    /** Plans a mate rescue beside the other mate's best locus among those that could still form a competing pair. */
    private boolean planRescue(StepPlan plan, int mate) {
        Evidence sought = plan.fragment.mate(mate);
        Loci anchors = plan.fragment.mate(1 - mate).loci();
        double bestPair = plan.fragment.pairings().least();
        if (sought.isSettled() && bestPair < (double) plan.fragment.bestPenalties() + mismatchPenalty) {
            return false;
        }
        // A settled read has no unseen locus within the margin. For an unsettled read, only the proof bounds that
        // penalty.
        int leastUnseen = sought.isSettled()
                ? sought.loci().bestPenalty() + margin
                : Math.min(sought.provedPenalty() + sought.loci().outsidePenalty(), sought.unseenPenalty());
        double highestUseful =
                Math.min(bestPair + margin - leastUnseen, anchors.bestPenalty() + parameters.unpairedPenalty() + 1.0);
        Locus anchor = null;
        for (int i = 0; i < anchors.size(); i++) {
            Locus locus = anchors.get(i);
            if (locus.penalty < (anchor == null ? highestUseful : anchor.penalty)
                    && !locus.hasAnchoredRescue
                    && locus.score >= parameters.minScore(Threshold.MIN_MATE_SCORE, locus.readLength)) {
                anchor = locus;
            }
        }
        if (anchor == null
                || sought.read().spanLength() == 0
                || !sought.budget().allowsRescue()) {
            return false;
        }
        plan.steps[mate] = Step.RESCUE;
        plan.anchor = anchor;
        plan.rescueMargin = (int)
                Math.max(bestPair + margin - anchor.penalty - sought.loci().bestPenalty(), 0);
        return true;
    }

    private boolean planListing(StepPlan plan) {
        for (int mate = 0; mate < plan.fragment.size(); mate++) {
            Evidence evidence = plan.fragment.mate(mate);
            if (evidence.read().seeds().hasRemaining()
                    && evidence.loci().size() > 0
                    && (evidence.mayHaveRivals() || evidence.hasAltHits() || parameters.seeksAllListedLoci())) {
                plan.steps[mate] = Step.SEEDS_FOR_LISTING;
            }
        }
        return !plan.isFinished();
    }
}
