package dev.tammar.mapper.internal;

import dev.tammar.align.internal.Hit;
import java.util.Arrays;

/** All ways in which the hits of two mates make a proper pair, each with its penalty. */
final class Pairings {
    /** What it costs to leave mates unpaired, as in bwa. */
    static final int UNPAIRED = 17;

    /** A normal density falls by this many Phred units for each squared deviation; a point is about five. */
    private static final double POINTS_PER_SQUARED_DEVIATION = 2.17 / 5;

    /** Real sizes have heavier tails than that. */
    private static final double MOST_FOR_SIZE = 8;

    /** In a tandem repeat every hit pairs with many, and more of them would not change the answer. */
    private static final int MOST = 1 << 14;

    private final InsertSizes inserts;
    private final int reach;
    private long[] byPosition = new long[16];
    private int[] firsts = new int[16];
    private int[] seconds = new int[16];
    private double[] penalties = new double[16];
    private int size;
    private double least;

    Pairings(InsertSizes inserts) {
        this.inserts = inserts;
        reach = inserts.longest();
    }

    /** No proper pair's 5' ends are further apart. */
    int reach() {
        return reach;
    }

    int size() {
        return size;
    }

    /** The index of a pairing's hit among those of the first (0) or second (1) mate. */
    int hit(int pairing, int mate) {
        return mate == 0 ? firsts[pairing] : seconds[pairing];
    }

    double penalty(int pairing) {
        return penalties[pairing];
    }

    /** The least penalty of the two mates together, paired or not. */
    double least() {
        return least;
    }

    /** Whether a pairing that has neither of this one's hits is as good. */
    boolean hasDisjointTie(int pairing) {
        for (int i = 0; i < size; i++) {
            if (penalties[i] == penalties[pairing] && firsts[i] != firsts[pairing] && seconds[i] != seconds[pairing]) {
                return true;
            }
        }
        return false;
    }

    void find(Candidates first, Candidates second) {
        size = 0;
        least = (double) first.bestPenalty() + second.bestPenalty() + UNPAIRED;
        int count = sortByPosition(second);
        for (int i = 0; i < first.size(); i++) {
            Hit hit = first.get(i);
            if (hit.penalty + second.bestPenalty() > least + Mapq.MARGIN) {
                continue;
            }
            int found = Arrays.binarySearch(byPosition, 0, count, (hit.fivePrime() - reach) << 24);
            for (int j = found < 0 ? ~found : found; j < count && byPosition[j] >> 24 <= hit.fivePrime() + reach; j++) {
                int other = (int) (byPosition[j] & 0xFF_FFFF);
                consider(i, hit, other, second.get(other));
            }
        }
    }

    /** Each key is a 5' position above 24 bits of the hit's index. */
    private int sortByPosition(Candidates hits) {
        if (byPosition.length < hits.size()) {
            byPosition = new long[2 * hits.size()];
        }
        for (int i = 0; i < hits.size(); i++) {
            byPosition[i] = (hits.get(i).fivePrime() << 24) | i;
        }
        if (hits.size() > 1) {
            Arrays.sort(byPosition, 0, hits.size());
        }
        return hits.size();
    }

    /** What the distance of two hits adds to their penalties: infinite unless they are a proper pair. */
    double sizePenalty(Hit first, Hit second) {
        InsertSizes.Model model = inserts.modelOf(first, second);
        if (model == null) {
            return Double.POSITIVE_INFINITY;
        }
        double deviations = (InsertSizes.sizeOf(first, second) - model.mean()) / Math.max(model.deviation(), 1);
        return Math.min(POINTS_PER_SQUARED_DEVIATION * deviations * deviations, MOST_FOR_SIZE);
    }

    private void consider(int firstIndex, Hit first, int secondIndex, Hit second) {
        double penalty = first.penalty + second.penalty + sizePenalty(first, second);
        if (penalty < least || (size < MOST && penalty <= least + Mapq.MARGIN)) {
            if (size == firsts.length) {
                firsts = Arrays.copyOf(firsts, 2 * size);
                seconds = Arrays.copyOf(seconds, 2 * size);
                penalties = Arrays.copyOf(penalties, 2 * size);
            }
            firsts[size] = firstIndex;
            seconds[size] = secondIndex;
            penalties[size++] = penalty;
            least = Math.min(least, penalty);
        }
    }
}
