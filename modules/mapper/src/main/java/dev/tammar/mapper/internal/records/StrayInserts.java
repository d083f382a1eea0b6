package dev.tammar.mapper.internal.records;

import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.SamFlags;
import java.util.Arrays;
import java.util.Optional;

/**
 * The sizes of pairs that look sound but lie outside the library's bounds. In a pool of amplicons of several sizes, the
 * bounds fit only the commonest.
 */
public final class StrayInserts {
    /** Bases. A short-read library has no longer fragments. */
    private static final int LONGEST = 1500;

    private static final int LEAST_MAPQ = 20;
    private static final int LEAST_PAIRS = 10;

    // One size is worth a warning at one in so many pairs, and all together at one in so many.
    private static final int PAIRS_PER_PEAK = 500;
    private static final int PAIRS_PER_STRAY = 20;

    private final long[] pairsBySize = new long[LONGEST + 1];

    /** Counts an improper pair if its mates face each other, close by and with confidence. */
    void addPair(Alignment first, Alignment second) {
        int size = first.has(SamFlags.REVERSE) ? -first.templateLength : first.templateLength;
        if (size > 0
                && size <= LONGEST
                && first.has(SamFlags.REVERSE) != second.has(SamFlags.REVERSE)
                && Math.min(first.mapq, second.mapq) >= LEAST_MAPQ) {
            pairsBySize[size]++;
        }
    }

    void add(StrayInserts other) {
        Arrays.setAll(pairsBySize, size -> pairsBySize[size] + other.pairsBySize[size]);
    }

    /** What to tell the user, if these are many among so many pairs. */
    public Optional<String> warning(long allPairs) {
        long strays = Arrays.stream(pairsBySize).sum();
        int commonest = 0;
        for (int size = 1; size <= LONGEST; size++) {
            commonest = pairsBySize[size] > pairsBySize[commonest] ? size : commonest;
        }
        if (pairsBySize[commonest] < Math.max(LEAST_PAIRS, allPairs / PAIRS_PER_PEAK)
                && strays < Math.max(LEAST_PAIRS, allPairs / PAIRS_PER_STRAY)) {
            return Optional.empty();
        }
        return Optional.of(strays + " pairs face each other but are not proper, as their inserts (most often "
                + commonest + " bases) are unlike the rest; for amplicons of several sizes, give -I MEAN,SD,MAX,MIN");
    }
}
