package dev.tammar.mapper.internal;

import dev.tammar.align.internal.Hit;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.text.PackedText;

/**
 * Places two mates together.
 *
 * <p>Idea: two mates that are each proved the best need no wider proof, as their leads add up. Otherwise a mate with
 * few places vouches for the other, so a repeat need not be searched through: {@link MateRescue} looks beside each of
 * those places instead. A mate's MAPQ is the odds of all pairings that keep its place against all that move it, those
 * with a place that the search did not see among them.
 */
final class PairPlacer {
    /** With so few rivals, looking beside each is cheaper than searching for the other mate. */
    private static final int FEW_RIVALS = 8;

    private final ReadSearch[] mates;
    private final Placement[] placements;

    private final Pairings pairings;
    private final MateRescue rescue;
    private final RescuePlanner rescues;
    private final Mapq odds;

    PairPlacer(ReadSearch[] mates, Placement[] placements, PackedText text, InsertSizes inserts, Mapq odds) {
        this.mates = mates;
        this.placements = placements;
        this.odds = odds;
        pairings = new Pairings(inserts);
        rescue = new MateRescue(text, inserts);
        rescues = new RescuePlanner(mates, pairings, rescue);
    }

    /** Places two mates whose searches have started, and says whether they are a proper pair. */
    boolean place(ReadBatch reads) {
        mates[0].prove();
        mates[1].prove();
        if (placeIfCertain() || placeIfTied(reads)) {
            return true;
        }
        int easier = mates[0].proof.lead() >= mates[1].proof.lead() ? 0 : 1;
        mates[easier].widen();
        return placeIfCertain() || placeByOdds(reads, easier);
    }

    /** Most pairs end here: each mate's best hit is proved, and a rival pair would be worse by both their leads. */
    private boolean placeIfCertain() {
        int firstLead = mates[0].proof.lead();
        int secondLead = mates[1].proof.lead();
        if (firstLead < 0 || secondLead < 0) {
            return false;
        }
        Hit first = mates[0].hits.best();
        Hit second = mates[1].hits.best();
        calibrate(first, second);
        int lead = Math.min(firstLead + secondLead, Math.min(firstLead, secondLead) + Pairings.UNPAIRED);
        if (!Mapq.isCertain(1, odds.weight(lead - pairings.sizePenalty(first, second)))
                || !isStrongEnough(first, second)
                || mayMoveAlone(mates[0], first, second)
                || mayMoveAlone(mates[1], second, first)) {
            return false;
        }
        choose(first, second);
        placements[0].mapq = placements[1].mapq = Mapq.MAX;
        return true;
    }

    /** Whether a mate may have another place that pairs with the same partner, as in a tandem repeat. */
    private boolean mayMoveAlone(ReadSearch mate, Hit hit, Hit partner) {
        return mate.hits.hasRivalNear(partner.fivePrime(), pairings.reach())
                || (mate.proof.mayHideCloseCopy() && rescue.recursNearby(hit));
    }

    /** In an exact duplication, more search could neither find a better pairing nor lower MAPQ. */
    private boolean placeIfTied(ReadBatch reads) {
        if (mates[0].proof.lead() != 0 || mates[1].proof.lead() != 0) {
            return false;
        }
        pairings.find(mates[0].hits, mates[1].hits);
        int best = bestPairing(reads);
        int leastUnseen = Math.min(
                mates[0].proof.penalty() + mates[1].hits.bestPenalty(),
                mates[1].proof.penalty() + mates[0].hits.bestPenalty());
        if (best < 0 || pairings.least() >= leastUnseen || !pairings.hasDisjointTie(best)) {
            return false;
        }
        choose(hitOf(best, 0), hitOf(best, 1));
        placements[0].mapq = placements[1].mapq = 0;
        return true;
    }

    private boolean placeByOdds(ReadBatch reads, int widened) {
        rescues.clear();
        deepenUnlessVouchedFor(widened);
        rescues.pairAndRescue();
        if (pairings.least() >= unpairedPenalty() && deepenBoth()) {
            rescues.pairAndRescue();
        }
        int best = bestPairing(reads);
        if (best < 0) {
            for (int mate = 0; mate < 2; mate++) {
                mates[mate].widen();
                placements[mate].chooseAlone(mates[mate], reads, odds);
            }
            return false;
        }
        choose(hitOf(best, 0), hitOf(best, 1));
        calibrate(hitOf(best, 0), hitOf(best, 1));
        placements[0].mapq = mapq(0, hitOf(best, 0));
        placements[1].mapq = mapq(1, hitOf(best, 1));
        return true;
    }

    private void choose(Hit first, Hit second) {
        placements[0].hit = first;
        placements[1].hit = second;
    }

    private void calibrate(Hit first, Hit second) {
        int clips = first.clipPenalty(mates[0].read().length())
                + second.clipPenalty(mates[1].read().length());
        odds.calibrate(
                first.readEnd - first.readStart + second.readEnd - second.readStart,
                first.penalty + second.penalty - clips);
    }

    private Hit hitOf(int pairing, int mate) {
        return mates[mate].hits.get(pairings.hit(pairing, mate));
    }

    private double unpairedPenalty() {
        return (double) mates[0].hits.bestPenalty() + mates[1].hits.bestPenalty() + Pairings.UNPAIRED;
    }

    private void deepenUnlessVouchedFor(int widened) {
        if (vouches(widened)) {
            return;
        }
        mates[1 - widened].widen();
        if (!vouches(1 - widened)) {
            int easier = mates[0].proof.mismatches() >= mates[1].proof.mismatches() ? 0 : 1;
            mates[easier].deepen();
            if (!vouches(easier)) {
                mates[1 - easier].deepen();
            }
        }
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
            if (score < Math.min(RescuePlanner.LEAST_SCORE, mates[mate].minScore())) {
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
        double withUnseen = Math.min(apart, other.proof.unseenPenalty());
        for (int i = 0; i < own.hits.size(); i++) {
            Hit hit = own.hits.get(i);
            if (hit != chosen && hit.overlapsOnRead(chosen, length)) {
                wrong += weight(hit.penalty + (rescues.hasSearchedBeside(mate, hit) ? apart : withUnseen));
            }
        }
        int ownUnseen = own.proof.unseenPenalty();
        wrong += weight(ownUnseen + withUnseen);
        for (int i = 0; i < other.hits.size(); i++) {
            Hit hit = other.hits.get(i);
            if (!rescues.hasSearchedBeside(1 - mate, hit) && hit != placements[1 - mate].hit) {
                wrong += weight(ownUnseen + hit.penalty);
            }
        }
        return Mapq.of(right, wrong);
    }

    private double weight(double penalty) {
        return odds.weight(penalty - pairings.least());
    }
}
