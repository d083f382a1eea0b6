package dev.tammar.mapper.internal;

import dev.tammar.align.internal.Hit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses the hits beside which {@link MateRescue} looks for the other mate, and remembers them. */
final class RescuePlanner {
    /** A mate must score this much to be placed by its partner alone, or to place it, as in bwa. */
    static final int LEAST_SCORE = 19;

    private static final int MOST_RESCUES = 30;

    private final ReadSearch[] mates;
    private final Pairings pairings;
    private final MateRescue rescue;
    private final List<List<Hit>> searchedBeside = List.of(new ArrayList<>(), new ArrayList<>());

    RescuePlanner(ReadSearch[] mates, Pairings pairings, MateRescue rescue) {
        this.mates = mates;
        this.pairings = pairings;
        this.rescue = rescue;
    }

    void clear() {
        searchedBeside.get(0).clear();
        searchedBeside.get(1).clear();
    }

    /** If so, the other mate cannot be unseen beside this hit. */
    boolean hasSearchedBeside(int mate, Hit hit) {
        return searchedBeside.get(mate).contains(hit);
    }

    /** Finds the pairings, with all that looking beside hits adds to them. */
    void pairAndRescue() {
        pairings.find(mates[0].hits, mates[1].hits);
        int surer = mates[0].isSettled() ? 0 : 1;
        rescueBeside(surer);
        rescueBeside(1 - surer);
    }

    /** Looks beside each hit of a mate that could, with a partner not yet seen, come near the best pairing. */
    private void rescueBeside(int mate) {
        ReadSearch other = mates[1 - mate];
        List<Hit> searched = searchedBeside.get(mate);
        int known = searched.size();
        while (searched.size() < MOST_RESCUES && other.read().length() > 0) {
            Hit anchor = nextAnchor(mate);
            if (anchor == null) {
                break;
            }
            searched.add(anchor);
            double affordable = pairings.least() + Mapq.MARGIN - anchor.penalty - other.hits.bestPenalty();
            rescue.near(anchor, mate == 0, other, (int) Math.max(affordable, 0));
            if (searched.size() == known + 1) {
                pairings.find(mates[0].hits, mates[1].hits);
            }
        }
        if (searched.size() > known) {
            rescue.forget(other.read());
        }
        if (searched.size() > known + 1) {
            pairings.find(mates[0].hits, mates[1].hits);
        }
    }

    private @Nullable Hit nextAnchor(int mate) {
        Candidates hits = mates[mate].hits;
        ReadSearch other = mates[1 - mate];
        // A settled mate has no hit missing within the margin. An unsettled one may lack any that it has not disproved,
        // and the gapped forms of those that it has.
        int leastMissing = other.isSettled()
                ? other.hits.bestPenalty() + Mapq.MARGIN
                : Math.min(other.proof.penalty(), other.hits.untriedPenalty());
        double useful = pairings.least() + Mapq.MARGIN - leastMissing;
        if (other.isSettled()
                && pairings.least()
                        < (double) hits.bestPenalty() + other.hits.bestPenalty() + other.mismatchPenalty()) {
            return null;
        }
        Hit next = null;
        for (int i = 0; i < hits.size(); i++) {
            Hit hit = hits.get(i);
            if (hit.penalty < useful
                    && hit.penalty <= hits.bestPenalty() + Pairings.UNPAIRED
                    && (next == null || hit.penalty < next.penalty)
                    && hit.score(mates[mate].read().length()) >= LEAST_SCORE
                    && !hasSearchedBeside(mate, hit)) {
                next = hit;
            }
        }
        return next;
    }
}
