package dev.tammar.mapper.internal.pair;

import dev.tammar.core.internal.text.PackedText;
import dev.tammar.mapper.internal.extend.Loci;
import dev.tammar.mapper.internal.extend.Locus;
import dev.tammar.mapper.internal.extend.ReadSearch;
import dev.tammar.mapper.internal.settings.MapperOptions;
import dev.tammar.mapper.internal.settings.Parameters;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Searches for two mates together. One instance serves one thread.
 *
 * <p>Idea: a pair elsewhere is worse in both mates, so their leads add up. And a mate with few loci vouches for the
 * other, whose repeat then need not be searched through: {@link MateRescue} looks beside each of those loci instead.
 */
public final class PairSearch {
    private final Parameters parameters;
    private final ReadSearch[] mates;
    private final Pairings pairings;
    private final MateRescue rescue;
    private final List<List<Locus>> anchors = List.of(new ArrayList<>(), new ArrayList<>());

    public PairSearch(ReadSearch[] mates, PackedText text, Parameters parameters, InsertSizes inserts) {
        this.parameters = parameters;
        this.mates = mates;
        pairings = new Pairings(parameters, inserts);
        rescue = new MateRescue(text, parameters, inserts);
    }

    /** The search of the first (0) or second (1) mate. */
    public ReadSearch mate(int mate) {
        return mates[mate];
    }

    public Pairings pairings() {
        return pairings;
    }

    /** If so, the other mate cannot be unseen beside this locus. */
    public boolean hasSearchedBeside(int mate, Locus locus) {
        return anchors.get(mate).contains(locus);
    }

    /** The penalty to expect of the pairs of which neither mate was seen, taken together. */
    public int unseenPenalty() {
        // The rarer mate bounds their number. A mate that has no locus says nothing.
        long copies = mates[0].loci().size() == 0 || mates[1].loci().size() == 0
                ? Math.max(mates[0].unseenCopies(), mates[1].unseenCopies())
                : Math.min(mates[0].unseenCopies(), mates[1].unseenCopies());
        return mates[0].unseenPenalty() + mates[1].unseenPenalty() - parameters.leadLostTo(copies);
    }

    /** Finds the pairings of two mates whose searches have started. */
    public void search() {
        anchors.get(0).clear();
        anchors.get(1).clear();
        if (!parameters.matesVouch()) {
            searchApart();
            return;
        }
        int surer = surerMate();
        for (int turn = 0; turn < 2 && mayHaveUnseenPair(); turn++) {
            mates[surer ^ turn].deepen();
        }
        pairAndRescue();
        boolean firstIsDeepened = mayBelongApart(mates[0]) && mates[0].deepen();
        boolean secondIsDeepened = mayBelongApart(mates[1]) && mates[1].deepen();
        if (firstIsDeepened || secondIsDeepened) {
            pairAndRescue();
        }
    }

    private void searchApart() {
        mates[0].deepen();
        mates[1].deepen();
        if (parameters.options().has(MapperOptions.Mode.NO_RESCUE)) {
            findPairings();
        } else {
            pairAndRescue();
        }
    }

    private int surerMate() {
        return mates[0].lead() >= mates[1].lead() ? 0 : 1;
    }

    private boolean mayHaveUnseenPair() {
        if (mates[0].isSettled() && mates[1].isSettled()) {
            return false;
        }
        return unseenPenalty() < mates[0].loci().bestPenalty() + mates[1].loci().bestPenalty() + parameters.margin()
                || mates[surerMate()].loci().countWithin(parameters.margin()) > parameters.fewRivals();
    }

    /** Whether a mate has no proper pair, or fits it so badly that an unseen place might be worth leaving it for. */
    private boolean mayBelongApart(ReadSearch mate) {
        Loci loci = mate.loci();
        return !mate.isSettled()
                && (pairings.least() >= apartPenalty()
                        || loci.spanPenalty() > mate.provedPenalty() + parameters.unpairedPenalty());
    }

    private double apartPenalty() {
        return (double) mates[0].loci().bestPenalty() + mates[1].loci().bestPenalty() + parameters.unpairedPenalty();
    }

    private void pairAndRescue() {
        findPairings();
        int surer = surerMate();
        rescueBeside(surer);
        rescueBeside(1 - surer);
    }

    private void findPairings() {
        pairings.find(mates[0].loci(), mates[1].loci());
    }

    /** Looks beside each locus of a mate that could, with a partner not yet seen, come near the best pairing. */
    private void rescueBeside(int mate) {
        ReadSearch other = mates[1 - mate];
        List<Locus> searched = anchors.get(mate);
        int before = searched.size();
        rescue.begin();
        while (other.read().spanLength() > 0 && other.budget().allowsRescue(searched.size())) {
            Locus anchor = nextAnchor(mate);
            if (anchor == null) {
                break;
            }
            searched.add(anchor);
            double affordable = pairings.least()
                    + parameters.margin()
                    - anchor.penalty
                    - other.loci().bestPenalty();
            rescue.searchBeside(anchor, mate == 0, other, (int) Math.max(affordable, 0));
            // The first anchor is the likeliest to give the pairing that bounds the rest.
            if (searched.size() == before + 1) {
                findPairings();
            }
        }
        if (searched.size() > before + 1) {
            findPairings();
        }
    }

    private @Nullable Locus nextAnchor(int mate) {
        Loci loci = mates[mate].loci();
        ReadSearch other = mates[1 - mate];
        int otherBest = other.loci().bestPenalty();
        if (other.isSettled()
                && pairings.least()
                        < (double) loci.bestPenalty()
                                + otherBest
                                + parameters.scoring().mismatchPenalty()) {
            return null;
        }
        // A settled mate lacks no locus within the margin. An unsettled one may lack any that is not disproved.
        int leastMissing = other.isSettled()
                ? otherBest + parameters.margin()
                : Math.min(other.provedPenalty() + other.loci().outsidePenalty(), other.unseenPenalty());
        double highestUseful = Math.min(
                pairings.least() + parameters.margin() - leastMissing,
                loci.bestPenalty() + parameters.unpairedPenalty() + 1.0);
        Locus next = null;
        for (int i = 0; i < loci.size(); i++) {
            Locus locus = loci.get(i);
            if (locus.penalty < (next == null ? highestUseful : next.penalty)
                    && locus.score >= parameters.minMateScore(locus.readLength)
                    && !hasSearchedBeside(mate, locus)) {
                next = locus;
            }
        }
        return next;
    }
}
