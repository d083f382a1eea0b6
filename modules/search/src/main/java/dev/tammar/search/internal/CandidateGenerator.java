package dev.tammar.search.internal;

import dev.tammar.index.internal.search.BackwardSearch;
import dev.tammar.index.internal.search.Interval;

/**
 * Searches the index by the cheapest {@link Plan}, and passes every position where a pattern could match to a
 * {@link Verifier}.
 */
final class CandidateGenerator {
    private final Planner planner;
    private final OtherLetters others;
    private final Verifier verifier;
    private final PieceLookup seeds;
    private final Candidates candidates;
    private final FilterWalk walk;

    CandidateGenerator(Planner planner, Verifier verifier) {
        this.planner = planner;
        this.verifier = verifier;
        others = planner.others;
        seeds = new PieceLookup(planner.index);
        candidates = new Candidates(planner.index.suffixes(), verifier);
        walk = planner.index.qmerTable() instanceof BackwardSearch backward
                ? new LeftwardWalk(backward, candidates, verifier.newFilter())
                : new RightwardWalk(planner.index, planner.tuning.splitAbove(), candidates, verifier::newFilter);
    }

    void generate(Pattern pattern) {
        Planner.Choice choice = planner.choose(pattern);
        Scheme scheme = choice.scheme();
        boolean seeded = scheme.plan == Plan.SEEDS;
        long positions = verifier.limit() - verifier.lowest;
        // After the seeds are looked up, decide again whether to scan: in a repeat they have far more hits than was
        // expected.
        if (planner.prefersScan(pattern, positions, choice.cost())
                || (seeded
                        && planner.prefersScan(
                                pattern, positions, Costs.candidates(pattern, (double) seeds.find(pattern, scheme))))) {
            others.scanAll(pattern, verifier);
            return;
        }
        for (int piece = 0; piece < scheme.pieces() && verifier.limit() > verifier.lowest; piece++) {
            if (seeded && seeds.offset(piece) >= 0) {
                candidates.begin(scheme, piece, seeds.offset(piece));
                candidates.add(Interval.start(seeds.interval(piece)), Interval.end(seeds.interval(piece)));
            } else {
                walk.walk(pattern, scheme, piece);
            }
            candidates.flush();
        }
        if (!seeded) {
            others.scanAround(pattern, verifier);
        }
    }
}
