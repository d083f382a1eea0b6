package dev.tammar.mapper.internal.pair;

import dev.tammar.mapper.internal.extend.Loci;
import dev.tammar.mapper.internal.extend.Locus;
import dev.tammar.mapper.internal.settings.MapperOptions;
import dev.tammar.mapper.internal.settings.Parameters;
import dev.tammar.mapper.internal.settings.Threshold;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The proper pairs among the loci of two mates that come within the margin of the best, with their penalties. */
public final class Pairings {
    /** A sort key holds the index of a locus in this many low bits, and its 5' position above them. */
    private static final int INDEX_BITS = 24;

    private final Parameters parameters;
    private final InsertSizes inserts;
    private final @Nullable SplicedInserts spliced;
    private final int longestInsert;
    private long[] byPosition = new long[16];
    private Locus[] loci = new Locus[32];
    private double[] penalties = new double[16];
    private int size;
    private double least;
    private int minFirstScore;
    private int minSecondScore;
    private int minPairScore;

    // Each mate's Loci.changes() when the pairings were last found.
    private int firstChanges;
    private int secondChanges;

    Pairings(Parameters parameters, InsertSizes inserts) {
        this.parameters = parameters;
        this.inserts = inserts;
        spliced = parameters.options().has(MapperOptions.Mode.RNA) ? new SplicedInserts(parameters, inserts) : null;
        longestInsert = inserts.longest();
    }

    public int size() {
        return size;
    }

    /** A pairing's locus for the first (0) or second (1) mate. */
    public Locus locus(int pairing, int mate) {
        return loci[2 * pairing + mate];
    }

    /** The sum of both mates' penalties and the penalty of their insert size. */
    public double penalty(int pairing) {
        return penalties[pairing];
    }

    /** The least penalty of the two mates together, paired or not. */
    public double least() {
        return least;
    }

    void find(Loci first, Loci second) {
        if (first.changes() == firstChanges && second.changes() == secondChanges) {
            return;
        }
        firstChanges = first.changes();
        secondChanges = second.changes();
        size = 0;
        least = (double) first.bestPenalty() + second.bestPenalty() + parameters.unpairedPenalty();
        if (first.size() == 0 || second.size() == 0) {
            return;
        }
        minFirstScore = parameters.minScore(Threshold.MIN_MATE_SCORE, first.get(0).readLength);
        minSecondScore = parameters.minScore(Threshold.MIN_MATE_SCORE, second.get(0).readLength);
        minPairScore =
                parameters.minScore(Threshold.MIN_SCORE, Math.min(first.get(0).readLength, second.get(0).readLength));
        long reach = spliced == null ? longestInsert : spliced.reach(first, second);
        int count = sortByPosition(second, parameters.unpairedPenalty() + parameters.get(Threshold.MARGIN));
        for (int i = 0; i < first.size(); i++) {
            Locus locus = first.get(i);
            if (locus.likelyPenalty() + second.bestPenalty() > least + parameters.get(Threshold.MARGIN)) {
                continue;
            }
            // On a circle the mate may lie at the contig's other end.
            long furthest = reach + locus.circumference;
            int found = count == 1
                    ? 0
                    : Arrays.binarySearch(byPosition, 0, count, (locus.fivePrime() - furthest) << INDEX_BITS);
            for (int j = found < 0 ? ~found : found;
                    j < count && byPosition[j] >> INDEX_BITS <= locus.fivePrime() + furthest;
                    j++) {
                consider(locus, second.get((int) byPosition[j] & ((1 << INDEX_BITS) - 1)));
            }
        }
    }

    private int sortByPosition(Loci mate, int margin) {
        if (byPosition.length < mate.size()) {
            byPosition = new long[2 * mate.size()];
        }
        int count = 0;
        for (int i = 0; i < mate.size(); i++) {
            if (mate.get(i).likelyPenalty() <= mate.bestPenalty() + margin) {
                byPosition[count++] = (mate.get(i).fivePrime() << INDEX_BITS) | i;
            }
        }
        if (count > 1) {
            Arrays.sort(byPosition, 0, count);
        }
        return count;
    }

    private void consider(Locus first, Locus second) {
        if (first.likelyPenalty() + second.likelyPenalty() > least + parameters.get(Threshold.MARGIN)) {
            return;
        }
        double ofInsert =
                spliced == null ? insertPenalty(inserts.deviations(first, second)) : spliced.penalty(first, second);
        if (Double.isNaN(ofInsert) || !isMoreThanChance(first, second)) {
            return;
        }
        double penalty = first.likelyPenalty() + second.likelyPenalty() + ofInsert;
        if (penalty < least
                || (size < parameters.get(Threshold.MOST_PAIRINGS)
                        && penalty <= least + parameters.get(Threshold.MARGIN))) {
            if (size == penalties.length) {
                loci = Arrays.copyOf(loci, 4 * size);
                penalties = Arrays.copyOf(penalties, 2 * size);
            }
            loci[2 * size] = first;
            loci[2 * size + 1] = second;
            penalties[size++] = penalty;
            least = Math.min(least, penalty);
        }
    }

    /** The penalty of an insert size follows the log-odds of a normal distribution, up to a cap. */
    private double insertPenalty(double deviations) {
        return Math.min(
                parameters.scoring().match() * 0.434 * deviations * deviations,
                parameters.get(Threshold.HIGHEST_INSERT_PENALTY));
    }

    /** As in bwa, the mates of a proper pair are exempt from {@code -T}. But together they must score more than chance. */
    private boolean isMoreThanChance(Locus first, Locus second) {
        // Bases that both mates match count only once, unless they are the whole fragment.
        long shared = first.basesSharedWith(second);
        boolean isWholeFragment =
                first.clippedBefore() + second.clippedBefore() < parameters.get(Threshold.SHORTEST_TAIL);
        long twice = isWholeFragment
                ? 0
                : shared * Math.min(first.score, second.score) / Math.max(first.alignedBases(), second.alignedBases());
        return first.score >= minFirstScore
                && second.score >= minSecondScore
                && first.score + second.score - twice >= minPairScore;
    }
}
