package dev.tammar.mapper.internal.mapq;

import dev.tammar.mapper.internal.extend.Loci;
import dev.tammar.mapper.internal.extend.Locus;
import dev.tammar.mapper.internal.extend.ReadSearch;
import dev.tammar.mapper.internal.pair.PairSearch;
import dev.tammar.mapper.internal.pair.Pairings;
import dev.tammar.mapper.internal.seed.Complexity;
import dev.tammar.mapper.internal.seed.Read;
import dev.tammar.mapper.internal.settings.MapperOptions;
import dev.tammar.mapper.internal.settings.Parameters;

/**
 * Chooses the locus of a read or of two mates, and gives each its MAPQ: the odds of that locus against all that could be
 * true instead. That is the other loci, the places that the search did not see, and none, for a read from another genome.
 */
public final class Placer {
    private final Parameters parameters;
    private final Odds odds;

    public Placer(Parameters parameters) {
        this.parameters = parameters;
        odds = new Odds(parameters);
    }

    /** Takes the best of a read's loci, if that reaches the least score. */
    public void placeAlone(ReadSearch search, Placement placement) {
        placeAlone(search, Loci.NO_LOCUS, placement);
    }

    /** The same, with one more rival that another search has found. */
    public void placeAlone(ReadSearch search, int rivalPenalty, Placement placement) {
        Loci loci = search.loci();
        Read read = search.read();
        Locus best = null;
        for (int i = 0; i < loci.size(); i++) {
            Locus next = loci.get(i);
            if (next.likelyPenalty <= loci.bestPenalty()
                    && next.score >= parameters.minScore(read.length())
                    && (best == null || isLikelier(read, next, best))) {
                best = next;
            }
        }
        placement.locus = best;
        placement.mapq = best == null ? 0 : mapqAlone(search, best, rivalPenalty);
    }

    private static boolean isLikelier(Read read, Locus locus, Locus other) {
        return locus.likelyPenalty == other.likelyPenalty
                ? tieBreak(read, locus) < tieBreak(read, other)
                : locus.likelyPenalty < other.likelyPenalty;
    }

    private int mapqAlone(ReadSearch search, Locus best, int rivalPenalty) {
        odds.calibrate(best.alignedBases(), best.score);
        double wrong = odds.weight(search.lead())
                + odds.weight(leadOverChance(search.read(), best))
                + slippage(search)
                + odds.rivalWeight(rivalPenalty - best.penalty);
        Loci loci = search.loci();
        for (int i = 0; i < loci.size(); i++) {
            Locus rival = loci.get(i);
            if (rival != best && rival.overlapsOnRead(best)) {
                wrong += odds.rivalWeight(rival.likelyPenalty - best.likelyPenalty);
            }
        }
        return Odds.mapq(1, wrong);
    }

    /** Takes the best pairing, and says whether there was one. If the mates do better apart, each is placed alone. */
    public boolean placePair(PairSearch pair, Placement[] placements) {
        Pairings pairings = pair.pairings();
        int best = -1;
        for (int i = 0; i < pairings.size(); i++) {
            if (pairings.penalty(i) == pairings.least() && (best < 0 || tieBreak(pair, i) < tieBreak(pair, best))) {
                best = i;
            }
        }
        if (best < 0 || parameters.options().has(MapperOptions.Mode.NO_PAIRING)) {
            placeAlone(pair.mate(0), placements[0]);
            placeAlone(pair.mate(1), placements[1]);
            return false;
        }
        Locus first = pairings.locus(best, 0);
        Locus second = pairings.locus(best, 1);
        odds.calibrate(first.alignedBases() + second.alignedBases(), first.score + second.score);
        // Where mates overlap they share the sample's variants, and so are one witness and not two.
        long overlap = Math.max(Math.min(first.end, second.end) - Math.max(first.start, second.start), 0);
        odds.discount((double) overlap / (first.end - first.start + second.end - second.start));
        int firstLead = leadOverChance(pair.mate(0).read(), first);
        int secondLead = leadOverChance(pair.mate(1).read(), second);
        double foreign = odds.weight(Math.max(firstLead, 0) + Math.max(secondLead, 0));
        placements[0].locus = first;
        placements[0].mapq = mapqOfMate(pair, 0, first, second, foreign);
        placements[1].locus = second;
        placements[1].mapq = mapqOfMate(pair, 1, second, first, foreign);
        return true;
    }

    /** The odds of all pairings that keep a mate's locus against all that move it. */
    private int mapqOfMate(PairSearch pair, int mate, Locus chosen, Locus partner, double foreign) {
        Pairings pairings = pair.pairings();
        double least = pairings.least();
        double right = 0;
        double wrong = foreign + slippage(pair.mate(mate));
        for (int i = 0; i < pairings.size(); i++) {
            Locus locus = pairings.locus(i, mate);
            if (locus == chosen) {
                right += odds.weight(pairings.penalty(i) - least);
            } else if (locus.overlapsOnRead(chosen)) {
                wrong += odds.rivalWeight(pairings.penalty(i) - least);
            }
        }
        // Then those in which either mate, or both, is at a place that was not seen or pairs with none.
        ReadSearch own = pair.mate(mate);
        ReadSearch other = pair.mate(1 - mate);
        double otherApart = other.loci().bestPenalty() + parameters.unpairedPenalty();
        double otherUnseen = Math.min(otherApart, other.unseenPenalty());
        wrong +=
                odds.weight(Math.min(pair.unseenPenalty(), own.loci().bestPenalty() + own.lead() + otherApart) - least);
        for (int i = 0; i < own.loci().size(); i++) {
            Locus rival = own.loci().get(i);
            if (rival != chosen && rival.overlapsOnRead(chosen)) {
                wrong += odds.rivalWeight(
                        rival.likelyPenalty + (pair.hasSearchedBeside(mate, rival) ? otherApart : otherUnseen) - least);
            }
        }
        for (int i = 0; i < other.loci().size(); i++) {
            Locus rival = other.loci().get(i);
            if (rival != partner && !pair.hasSearchedBeside(1 - mate, rival)) {
                wrong += odds.weight(own.unseenPenalty() + rival.likelyPenalty - least);
            }
        }
        return Odds.mapq(right, wrong);
    }

    /** The odds that a read which is all simple repeat lies some units away, among places that its small budget left. */
    private double slippage(ReadSearch search) {
        boolean mayHaveCopies = search.loci().size() > 1 || !search.isSettled();
        return mayHaveCopies && search.read().isSimpleRepeat() ? odds.rivalWeight(parameters.leadOverUntried(true)) : 0;
    }

    /** How far a locus outscores what a foreign read would find. Such a read aligns in part, and mostly in simple repeats. */
    private int leadOverChance(Read read, Locus locus) {
        int chance = parameters.chanceScore();
        if (locus.alignedBases() >= parameters.nativeAlignedBases(read.spanLength())
                && locus.score > parameters.foreignScore(locus.alignedBases())) {
            return locus.score - chance;
        }
        return Complexity.informativeScore(read, locus) - chance;
    }

    private static long tieBreak(PairSearch pair, int pairing) {
        return tieBreak(pair.mate(0).read(), pair.pairings().locus(pairing, 0))
                ^ (tieBreak(pair.mate(1).read(), pair.pairings().locus(pairing, 1)) >>> 1);
    }

    /** Breaks ties evenly, by the read's name and the place, so that neither threads nor input order matter. */
    private static long tieBreak(Read read, Locus locus) {
        return read.batch().names().hash(read.row(), 2 * locus.start + locus.strand);
    }
}
