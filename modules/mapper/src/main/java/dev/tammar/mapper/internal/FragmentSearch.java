package dev.tammar.mapper.internal;

import dev.tammar.index.internal.Index;
import dev.tammar.mapper.internal.extend.Evidence;
import dev.tammar.mapper.internal.extend.HitAligner;
import dev.tammar.mapper.internal.extend.Locus;
import dev.tammar.mapper.internal.extend.LocusSearch;
import dev.tammar.mapper.internal.pair.InsertSizes;
import dev.tammar.mapper.internal.pair.MateRescue;
import dev.tammar.mapper.internal.seed.Seeder;
import dev.tammar.mapper.internal.settings.Parameters;
import dev.tammar.mapper.internal.settings.Threshold;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * The search loop: look up seeds, verify their hits, pair the loci, and ask the {@link StepPlanner} whether to go on. Many
 * fragments go round it together, so that their look-ups in the index overlap. One instance serves one thread.
 */
final class FragmentSearch {
    private final Parameters parameters;
    private final StepPlanner planner;
    private final Seeder seeder;
    private final LocusSearch loci;
    private final MateRescue rescue;
    private final List<StepPlan> unfinished = new ArrayList<>();

    FragmentSearch(Index index, Parameters parameters, InsertSizes inserts, HitAligner aligner) {
        this.parameters = parameters;
        planner = new StepPlanner(parameters);
        seeder = new Seeder(index, parameters);
        loci = new LocusSearch(index, parameters, aligner);
        rescue = new MateRescue(index.text(), parameters, inserts);
    }

    long seedsSearched() {
        return seeder.seedsSearched();
    }

    /** Adds a new fragment to those that the next {@link #run} searches. */
    void add(StepPlan plan) {
        plan.steps[0] = Step.FIRST_SEEDS;
        plan.steps[1] = plan.fragment.size() == 2 ? Step.FIRST_SEEDS : Step.NONE;
        unfinished.add(plan);
    }

    /** Searches until no fragment needs another step. */
    void run() {
        for (int count = unfinished.size(); count > 0; ) {
            for (int i = 0; i < count; i++) {
                requestSeeds(unfinished.get(i), 0);
                requestSeeds(unfinished.get(i), 1);
            }
            seeder.lookUp();
            int waiting = 0;
            for (int i = 0; i < count; i++) {
                StepPlan plan = unfinished.get(i);
                do {
                    verifyHits(plan, 0);
                    verifyHits(plan, 1);
                    plan.fragment.pairLoci();
                } while (planner.planNext(plan) && !plan.needsLookUp());
                if (!plan.isFinished()) {
                    unfinished.set(waiting++, plan);
                }
            }
            count = waiting;
        }
        unfinished.clear();
    }

    private void requestSeeds(StepPlan plan, int mate) {
        Evidence evidence = plan.fragment.mate(mate);
        switch (plan.steps[mate]) {
            case FIRST_SEEDS -> {
                switch (evidence.role()) {
                    case READ -> seeder.requestFirst(evidence.read());
                    case CLIPPED_PART, CLIPPED_TAIL -> seeder.requestClipped(evidence.read());
                    case ALT -> {} // The read has its seeds from the search of the primary assembly.
                }
            }
            case MORE_SEEDS -> seeder.requestMore(evidence.read(), plan.moreSeeds[mate]);
            case REMAINING_SEEDS, SEEDS_FOR_LISTING -> seeder.requestMore(evidence.read(), Seeder.ALL);
            case LONGER_SEEDS -> seeder.requestLonger(evidence.read());
            case SHORTER_SEEDS -> seeder.requestShorter(evidence.read());
            default -> {}
        }
    }

    private void verifyHits(StepPlan plan, int mate) {
        Evidence evidence = plan.fragment.mate(mate);
        switch (plan.steps[mate]) {
            case FIRST_SEEDS, MORE_SEEDS, REMAINING_SEEDS, SHORTER_SEEDS -> loci.verifyRareSeeds(evidence);
            case COMMON_SEEDS -> loci.verifyCommonSeeds(evidence, parameters.get(Threshold.COMMON_HITS));
            case LONGER_SEEDS -> {
                loci.verifyRareSeeds(evidence);
                loci.verifyCommonSeeds(evidence, parameters.get(Threshold.COMMON_HITS));
            }
            case SPEND_BUDGET -> loci.spendBudget(evidence);
            case PROVE -> loci.prove(evidence, plan.mismatches);
            case RESCUE -> {
                Locus anchor = Objects.requireNonNull(plan.anchor);
                int windows = rescue.scanBeside(anchor, mate == 1, evidence, plan.rescueMargin);
                for (int window = 0; window < windows; window++) {
                    loci.verifyRescued(evidence, rescue.hits(window), plan.rescueMargin);
                }
            }
            case NONE, SEEDS_FOR_LISTING -> {}
        }
    }
}
