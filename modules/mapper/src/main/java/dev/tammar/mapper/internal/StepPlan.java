package dev.tammar.mapper.internal;

import dev.tammar.mapper.internal.extend.Locus;
import dev.tammar.mapper.internal.pair.FragmentEvidence;
import org.jspecify.annotations.Nullable;

/** The next step of the search for each read of one fragment. Instances are reused. */
final class StepPlan {
    final FragmentEvidence fragment;
    final Step[] steps = {Step.NONE, Step.NONE};

    /** For {@link Step#MORE_SEEDS}: the number of further seeds to look up for each mate. */
    final int[] moreSeeds = new int[2];

    /** For {@link Step#PROVE}: up to how many mismatches the search is to be lossless. */
    int mismatches;

    /** For {@link Step#RESCUE}: the locus of the other mate, beside which the read is sought. */
    @Nullable
    Locus anchor;

    /** For {@link Step#RESCUE}: how far a rescued locus may trail the read's best and still make a competing pair. */
    int rescueMargin;

    StepPlan(FragmentEvidence fragment) {
        this.fragment = fragment;
    }

    boolean isFinished() {
        return steps[0] == Step.NONE && steps[1] == Step.NONE;
    }

    boolean needsLookUp() {
        return steps[0].needsLookUp || steps[1].needsLookUp;
    }
}
