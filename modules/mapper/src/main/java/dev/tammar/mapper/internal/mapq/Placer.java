package dev.tammar.mapper.internal.mapq;

import dev.tammar.mapper.internal.extend.Evidence;
import dev.tammar.mapper.internal.extend.Loci;
import dev.tammar.mapper.internal.extend.Locus;
import dev.tammar.mapper.internal.pair.FragmentEvidence;
import dev.tammar.mapper.internal.pair.InsertSizes;
import dev.tammar.mapper.internal.pair.Pairings;
import dev.tammar.mapper.internal.seed.Complexity;
import dev.tammar.mapper.internal.seed.Read;
import dev.tammar.mapper.internal.settings.Parameters;
import dev.tammar.mapper.internal.settings.Threshold;

/**
 * Chooses the locus of a read or of two mates, and computes each MAPQ from the odds of that locus against the
 * alternatives. The alternatives are the other loci, the places that the search did not see, and a foreign read that
 * belongs nowhere.
 */
public final class Placer {
    private final Parameters parameters;
    private final InsertSizes inserts;
    private final Odds odds;

    public Placer(Parameters parameters, InsertSizes inserts) {
        this.parameters = parameters;
        this.inserts = inserts;
        odds = new Odds(parameters);
    }

    /** Places mates at their best pairing. A single read, or mates that score better apart, get their own best loci. */
    public void place(FragmentEvidence fragment, FragmentPlacement placement) {
        placement.size = fragment.size();
        placement.sizeOnCircle = 0;
        int pairing = fragment.size() == 2 && parameters.pairsMates() ? bestPairing(fragment) : -1;
        for (int mate = 0; mate < fragment.size(); mate++) {
            placement.mate(mate).begin(fragment.mate(mate));
            if (pairing < 0) {
                placeAlone(fragment.mate(mate), Loci.NO_LOCUS, placement.mate(mate).primary);
            }
        }
        if (pairing >= 0) {
            placePair(fragment, pairing, placement);
        }
    }

    /** Marks mates as a proper pair if they make one on an ALT contig, and neither maps to the primary assembly. */
    public void pairOnAlt(FragmentPlacement placement) {
        ReadPlacement first = placement.mate(0);
        ReadPlacement second = placement.mate(1);
        if (placement.size == 2 && first.alt.isMapped && second.alt.isMapped && parameters.pairsMates()) {
            boolean isProper = !first.primary.isMapped
                    && !second.primary.isMapped
                    && !Double.isNaN(inserts.deviations(first.alt.locus, second.alt.locus));
            first.isProper |= isProper;
            second.isProper |= isProper;
        }
    }

    /**
     * Places a read at its best locus, if that reaches the least score.
     *
     * @param otherPenalty the penalty of a competing locus from another search, or {@link Loci#NO_LOCUS}
     */
    public void placeAlone(Evidence evidence, int otherPenalty, Placement placement) {
        Loci loci = evidence.loci();
        Read read = evidence.read();
        Locus best = null;
        for (int i = 0; i < loci.size(); i++) {
            Locus next = loci.get(i);
            if (next.likelyPenalty() <= loci.bestPenalty()
                    && next.score >= parameters.minScore(read.length())
                    && (best == null || isLikelier(read, next, best))) {
                best = next;
            }
        }
        placement.clear();
        if (best != null) {
            choose(evidence, best, mapqAlone(evidence, best, otherPenalty), placement);
        }
    }

    private static void choose(Evidence evidence, Locus locus, int mapq, Placement placement) {
        Loci loci = evidence.loci();
        placement.clear();
        placement.isMapped = true;
        placement.locus.copy(locus);
        placement.mapq = mapq;
        placement.isProvedBest = locus.penalty <= Math.min(evidence.provedPenalty(), loci.bestPenalty());
        placement.rivalScore = 0;
        for (int i = 0; i < loci.size(); i++) {
            Locus rival = loci.get(i);
            if (rival != locus && rival.score > placement.rivalScore && rival.overlapsOnRead(locus)) {
                placement.rivalScore = rival.score;
            }
        }
    }

    private static boolean isLikelier(Read read, Locus locus, Locus other) {
        return locus.likelyPenalty() == other.likelyPenalty()
                ? tieBreak(read, locus) < tieBreak(read, other)
                : locus.likelyPenalty() < other.likelyPenalty();
    }

    private int mapqAlone(Evidence evidence, Locus best, int otherPenalty) {
        odds.calibrate(best.alignedBases(), best.score);
        double wrong = odds.weight(evidence.lead())
                + odds.weight(leadOverChance(evidence.read(), best))
                + slippage(evidence)
                + odds.rivalWeight(otherPenalty - best.penalty);
        Loci loci = evidence.loci();
        for (int i = 0; i < loci.size(); i++) {
            Locus rival = loci.get(i);
            if (rival != best && rival.overlapsOnRead(best)) {
                wrong += odds.rivalWeight(rival.likelyPenalty() - best.likelyPenalty());
            }
        }
        return Odds.mapq(1, wrong);
    }

    /** Returns the index of the best pairing, or -1 if the mates score better unpaired. */
    private static int bestPairing(FragmentEvidence fragment) {
        Pairings pairings = fragment.pairings();
        int best = -1;
        for (int i = 0; i < pairings.size(); i++) {
            if (pairings.penalty(i) == pairings.least()
                    && (best < 0 || tieBreak(fragment, i) < tieBreak(fragment, best))) {
                best = i;
            }
        }
        return best;
    }

    private void placePair(FragmentEvidence fragment, int pairing, FragmentPlacement placement) {
        Locus first = fragment.pairings().locus(pairing, 0);
        Locus second = fragment.pairings().locus(pairing, 1);
        odds.calibrate(first.alignedBases() + second.alignedBases(), first.score + second.score);
        // Where mates overlap they share the sample's variants, so those bases count as evidence only once.
        odds.discount((double) first.basesSharedWith(second) / (first.exonBases() + second.exonBases()));
        int firstLead = leadOverChance(fragment.mate(0).read(), first);
        int secondLead = leadOverChance(fragment.mate(1).read(), second);
        double foreign = odds.weight(Math.max(firstLead, 0) + Math.max(secondLead, 0));
        for (int mate = 0; mate < 2; mate++) {
            int mapq = mapqOfMate(fragment, pairing, mate, foreign);
            choose(fragment.mate(mate), mate == 0 ? first : second, mapq, placement.mate(mate).primary);
            placement.mate(mate).isProper = true;
        }
        placement.sizeOnCircle = first.circumference == 0 ? 0 : inserts.sizeOnCircle(first, second);
    }

    /** Returns a mate's MAPQ, from the odds of the pairings that keep its locus against the pairings that move it. */
    private int mapqOfMate(FragmentEvidence fragment, int pairing, int mate, double foreign) {
        Pairings pairings = fragment.pairings();
        Evidence own = fragment.mate(mate);
        Evidence other = fragment.mate(1 - mate);
        Locus chosen = pairings.locus(pairing, mate);
        double least = pairings.least();
        double right = 0;
        double wrong = foreign + slippage(own);
        for (int i = 0; i < pairings.size(); i++) {
            Locus locus = pairings.locus(i, mate);
            if (locus == chosen) {
                right += odds.weight(pairings.penalty(i) - least);
            } else if (locus.overlapsOnRead(chosen)) {
                wrong += odds.rivalWeight(pairings.penalty(i) - least);
            }
        }

        // Add the cases in which either mate, or both, lies at an unseen place or is not part of a proper pair.
        double otherApart = other.loci().bestPenalty() + parameters.unpairedPenalty();
        double otherUnseen = Math.min(otherApart, other.unseenPenalty());
        double ownUnseen = own.loci().bestPenalty() + own.lead() + otherApart;
        wrong += odds.weight(Math.min(fragment.unseenPairPenalty(), ownUnseen) - least);
        for (int i = 0; i < own.loci().size(); i++) {
            Locus rival = own.loci().get(i);
            if (rival != chosen && rival.overlapsOnRead(chosen)) {
                double partner = rival.hasAnchoredRescue ? otherApart : otherUnseen;
                wrong += odds.rivalWeight(rival.likelyPenalty() + partner - least);
            }
        }
        for (int i = 0; i < other.loci().size(); i++) {
            Locus rival = other.loci().get(i);
            if (rival != pairings.locus(pairing, 1 - mate) && !rival.hasAnchoredRescue) {
                wrong += odds.weight(own.unseenPenalty() + rival.likelyPenalty() - least);
            }
        }
        return Odds.mapq(right, wrong);
    }

    /** The odds that a low-complexity read lies some repeat units away, at a place that its small budget left unseen. */
    private double slippage(Evidence evidence) {
        boolean mayHaveCopies = evidence.loci().size() > 1 || !evidence.isSettled();
        return mayHaveCopies && evidence.read().isLowComplexity()
                ? odds.rivalWeight(parameters.get(Threshold.POOR_LEAD_OVER_UNTRIED))
                : 0;
    }

    /**
     * Returns by how much a locus outscores the chance match of a foreign read. Chance matches lie mostly in simple
     * repeats, so if the locus is partial or poor, its simple repeats are not counted.
     */
    private int leadOverChance(Read read, Locus locus) {
        boolean isNative = locus.alignedBases() >= 3 * read.spanLength() / 4
                && locus.score * parameters.get(Threshold.FOREIGN_SCORE_DIVISOR)
                        > parameters.scoring().match() * locus.alignedBases();
        return (isNative ? locus.score : Complexity.informativeScore(read, locus)) - parameters.chanceScore();
    }

    private static long tieBreak(FragmentEvidence fragment, int pairing) {
        return tieBreak(fragment.mate(0).read(), fragment.pairings().locus(pairing, 0))
                ^ (tieBreak(fragment.mate(1).read(), fragment.pairings().locus(pairing, 1)) >>> 1);
    }

    /** Breaks ties by a hash of the read's name and the place, so that neither threads nor input order matter. */
    private static long tieBreak(Read read, Locus locus) {
        return read.batch().names().hash(read.row(), 2 * locus.start + locus.strand);
    }
}
