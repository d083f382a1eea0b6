package dev.tammar.mapper.internal;

import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.mapper.internal.align.Hit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Places two mates together.
 *
 * <p>Idea: a mate with few places vouches for the other, so a repeat need not be searched through: {@link MateRescue}
 * looks beside each of those places instead. A mate's MAPQ is the odds of all pairings that keep its place against all
 * that move it, those with a place that the search did not see among them.
 */
final class PairPlacer {
    /** With so few rivals, looking beside each is cheaper than searching for the other mate. */
    private static final int FEW_RIVALS = 8;

    private static final int MOST_RESCUES = 30;

    /** A mate must score this much to be placed by its partner alone, as in bwa. */
    private static final int LEAST_RESCUED_SCORE = 19;

    private final ReadSearch[] mates;
    private final Placement[] placements;

    private final Pairings pairings;
    private final MateRescue rescue;
    private final Mapq odds;

    /** For each mate, the hits beside which the other mate cannot be unseen. */
    private final List<List<Hit>> searchedBeside = List.of(new ArrayList<>(), new ArrayList<>());

    PairPlacer(ReadSearch[] mates, Placement[] placements, PackedText text, InsertSizes inserts, Mapq odds) {
        this.mates = mates;
        this.placements = placements;

        this.odds = odds;
        pairings = new Pairings(inserts);
        rescue = new MateRescue(text, inserts);
    }

    /** Places two mates whose searches have started, and says whether they are a proper pair. */
    boolean place(ReadBatch reads) {
        mates[0].prove();
        mates[1].prove();
        if (placeLoneMates() || (mates[easierMate()].widen() && placeLoneMates())) {
            return true;
        }
        searchedBeside.get(0).clear();
        searchedBeside.get(1).clear();
        deepenUnlessVouchedFor();
        pairAndRescue();
        if (pairings.least() >= unpairedPenalty() && deepenBoth()) {
            pairAndRescue();
        }
        int best = bestPairing(reads);
        if (best < 0) {
            mates[0].widen();
            mates[1].widen();
            placements[0].chooseAlone(mates[0], reads, odds);
            placements[1].chooseAlone(mates[1], reads, odds);
            return false;
        }
        choose(hitOf(best, 0), hitOf(best, 1));
        placements[0].mapq = mapq(0, hitOf(best, 0));
        placements[1].mapq = mapq(1, hitOf(best, 1));
        return true;
    }

    /** Most pairs end here: each mate's best place is proved, and a rival pair would be worse by both their leads. */
    private boolean placeLoneMates() {
        int firstLead = mates[0].provedLead();
        int secondLead = mates[1].provedLead();
        if (firstLead < 0 || secondLead < 0) {
            return false;
        }
        Hit first = mates[0].hits.best();
        Hit second = mates[1].hits.best();
        choose(first, second);
        placements[0].mapq = placements[1].mapq = Mapq.MAX;
        double lead = Math.min(firstLead + secondLead, Math.min(firstLead, secondLead) + Pairings.UNPAIRED)
                - pairings.sizePenalty(first, second);
        return Mapq.isCertain(1, odds.weight(lead))
                && isStrongEnough(first, second)
                && !mayMoveAlone(0, first, second)
                && !mayMoveAlone(1, second, first);
    }

    /** Whether a mate may have another place that pairs with the same partner, as in a tandem repeat. */
    private boolean mayMoveAlone(int mate, Hit hit, Hit partner) {
        return mates[mate].hits.hasRivalNear(partner.fivePrime(), pairings.reach())
                || (mates[mate].mayHideNearCopy() && rescue.recursNearby(hit));
    }

    private void choose(Hit first, Hit second) {
        int clips = first.clipPenalty(mates[0].read().length())
                + second.clipPenalty(mates[1].read().length());
        odds.calibrate(
                first.readEnd - first.readStart + second.readEnd - second.readStart,
                first.penalty + second.penalty - clips);
        placements[0].hit = first;
        placements[1].hit = second;
    }

    private Hit hitOf(int pairing, int mate) {
        return mates[mate].hits.get(pairings.hit(pairing, mate));
    }

    private double unpairedPenalty() {
        return (double) mates[0].hits.bestPenalty() + mates[1].hits.bestPenalty() + Pairings.UNPAIRED;
    }

    private void deepenUnlessVouchedFor() {
        int easier = mates[0].isWide() ? 0 : 1;
        if (!vouches(easier)) {
            mates[1 - easier].widen();
            if (!vouches(1 - easier)) {
                easier = mates[0].proof() >= mates[1].proof() ? 0 : 1;
                mates[easier].deepen();
                if (!vouches(easier)) {
                    mates[1 - easier].deepen();
                }
            }
        }
    }

    private int easierMate() {
        return mates[0].provedLead() >= mates[1].provedLead() ? 0 : 1;
    }

    /** Mates that do not pair each need their own best place. */
    private boolean deepenBoth() {
        boolean first = mates[0].deepen();
        boolean second = mates[1].deepen();
        return first || second;
    }

    private boolean vouches(int mate) {
        Candidates hits = mates[mate].hits;
        int rivals = 0;
        for (int i = 0; i < hits.size(); i++) {
            rivals += hits.get(i).penalty <= hits.bestPenalty() + Mapq.MARGIN ? 1 : 0;
        }
        return rivals <= FEW_RIVALS && mates[mate].isSettled();
    }

    private void pairAndRescue() {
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
        // A settled mate has no hit missing within the margin, and an unsettled one may lack any that it has not
        // disproved.
        int leastMissing = other.isSettled() ? other.hits.bestPenalty() + Mapq.MARGIN : other.provedPenalty();
        double useful = pairings.least() + Mapq.MARGIN - leastMissing;
        if (other.isSettled() && pairings.least() < unpairedPenalty() - Pairings.UNPAIRED + other.mismatchPenalty()) {
            return null;
        }
        Hit next = null;
        for (int i = 0; i < hits.size(); i++) {
            Hit hit = hits.get(i);
            if (hit.penalty < useful
                    && hit.penalty <= hits.bestPenalty() + Pairings.UNPAIRED
                    && (next == null || hit.penalty < next.penalty)
                    && hit.score(mates[mate].read().length()) >= LEAST_RESCUED_SCORE
                    && !searchedBeside.get(mate).contains(hit)) {
                next = hit;
            }
        }
        return next;
    }

    /** The proper pairing of least penalty, or -1 if the mates do better apart. */
    private int bestPairing(ReadBatch reads) {
        int best = -1;
        for (int i = 0; i < pairings.size(); i++) {
            if (pairings.penalty(i) == pairings.least()
                    && isStrongEnough(hitOf(i, 0), hitOf(i, 1))
                    && (best < 0 || lot(reads, i) < lot(reads, best))) {
                best = i;
            }
        }
        return best;
    }

    /** As in bwa, a proper pair is exempt from the least score. It must still be more than chance. */
    private boolean isStrongEnough(Hit first, Hit second) {
        int total = 0;
        for (int mate = 0; mate < 2; mate++) {
            int score = (mate == 0 ? first : second).score(mates[mate].read().length());
            if (score < Math.min(LEAST_RESCUED_SCORE, mates[mate].minScore())) {
                return false;
            }
            total += score;
        }
        return total >= Math.min(MapperOptions.DEFAULT_MIN_SCORE, Math.min(mates[0].minScore(), mates[1].minScore()));
    }

    private long lot(ReadBatch reads, int pairing) {
        return Placement.lot(reads, mates[0].read(), hitOf(pairing, 0))
                ^ Placement.lot(reads, mates[1].read(), hitOf(pairing, 1)) >>> 1;
    }

    private int mapq(int mate, Hit chosen) {
        ReadSearch own = mates[mate];
        ReadSearch other = mates[1 - mate];
        int length = own.read().length();
        double right = 0;
        double wrong = 0;
        for (int i = 0; i < pairings.size(); i++) {
            Hit hit = hitOf(i, mate);
            if (hit == chosen) {
                right += weight(pairings.penalty(i));
            } else if (hit.overlapsOnRead(chosen, length)) {
                wrong += weight(pairings.penalty(i));
            }
        }
        double apart = other.hits.bestPenalty() + Pairings.UNPAIRED;
        double withUnseen = Math.min(apart, other.unseenPenalty());
        for (int i = 0; i < own.hits.size(); i++) {
            Hit hit = own.hits.get(i);
            if (hit != chosen && hit.overlapsOnRead(chosen, length)) {
                wrong += weight(hit.penalty + (searchedBeside.get(mate).contains(hit) ? apart : withUnseen));
            }
        }
        int ownUnseen = own.unseenPenalty();
        wrong += weight(ownUnseen + withUnseen);
        for (int i = 0; i < other.hits.size(); i++) {
            Hit hit = other.hits.get(i);
            if (!searchedBeside.get(1 - mate).contains(hit) && hit != placements[1 - mate].hit) {
                wrong += weight(ownUnseen + hit.penalty);
            }
        }
        return Mapq.of(right, wrong);
    }

    private double weight(double penalty) {
        return odds.weight(penalty - pairings.least());
    }
}
