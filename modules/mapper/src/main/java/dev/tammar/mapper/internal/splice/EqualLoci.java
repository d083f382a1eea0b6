package dev.tammar.mapper.internal.splice;

import dev.tammar.mapper.internal.extend.Loci;
import dev.tammar.mapper.internal.extend.Locus;
import dev.tammar.mapper.internal.mapq.Placement;
import dev.tammar.mapper.internal.pair.Pairings;
import dev.tammar.mapper.internal.settings.Parameters;
import java.util.Arrays;

/** Lists the loci that fit a read, or the two mates of a proper pair, about as well as the one that was chosen. */
final class EqualLoci {
    /** The chosen locus is written with at most this many others. */
    private static final int MOST_OTHERS = 19;

    /**
     * Loci count as equal if their penalties differ by at most this: half a mismatch, which allows for differing
     * introns.
     */
    private final double tolerance;

    private final Parameters parameters;

    /** For each other locus, a copy of the read's alignment there, and for a pair that of the second mate too. */
    private final Locus[][] others = new Locus[MOST_OTHERS][2];

    private int size;

    EqualLoci(Parameters parameters) {
        this.parameters = parameters;
        tolerance = parameters.scoring().mismatchPenalty() / 2.0;
        for (Locus[] pair : others) {
            Arrays.setAll(pair, _ -> new Locus());
        }
    }

    /** Returns the number of equal loci, not counting the chosen one. */
    int size() {
        return size;
    }

    Locus get(int index, int mate) {
        return others[index][mate];
    }

    /** Finds the equal loci of a read that is not in a proper pair. They are stored as mate 0. */
    void findAlone(Loci loci, Placement chosen) {
        size = 0;
        for (int i = 0; chosen.isMapped && i < loci.size() && size < MOST_OTHERS; i++) {
            Locus locus = loci.get(i);
            if (locus.penalty <= chosen.locus.penalty + tolerance
                    && locus.score >= parameters.minScore(locus.readLength)
                    && locus.overlapsOnRead(chosen.locus)
                    && !isSame(locus, chosen.locus)) {
                others[size++][0].copy(locus);
            }
        }
    }

    private static boolean isSame(Locus locus, Locus chosen) {
        return locus.strand == chosen.strand && locus.start == chosen.start && locus.end == chosen.end;
    }

    void findPairs(Pairings pairings, Locus first, Locus second) {
        size = 0;
        for (int i = 0; i < pairings.size() && size < MOST_OTHERS; i++) {
            Locus otherFirst = pairings.locus(i, 0);
            Locus otherSecond = pairings.locus(i, 1);
            if (pairings.penalty(i) <= pairings.least() + tolerance
                    && otherFirst.overlapsOnRead(first)
                    && otherSecond.overlapsOnRead(second)
                    && !(isSame(otherFirst, first) && isSame(otherSecond, second))) {
                others[size][0].copy(otherFirst);
                others[size++][1].copy(otherSecond);
            }
        }
    }
}
