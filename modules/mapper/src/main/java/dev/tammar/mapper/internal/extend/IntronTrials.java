package dev.tammar.mapper.internal.extend;

import dev.tammar.mapper.internal.seed.Read;
import dev.tammar.mapper.internal.settings.Parameters;
import dev.tammar.mapper.internal.settings.Threshold;
import java.util.Arrays;

/** Tries introns on the loci of a read of RNA: known introns before gaps are tried, and new ones after. */
final class IntronTrials {
    /** New introns are sought for at most this many loci at a time, the best first. A read with more lies in a repeat. */
    private static final int MOST_SEARCHES = 24;

    private final IntronAligner aligner;
    private final Parameters parameters;

    /** Each entry has a penalty in its upper half, and the index of a locus in its lower half. */
    private long[] queue = new long[16];

    IntronTrials(IntronAligner aligner, Parameters parameters) {
        this.aligner = aligner;
        this.parameters = parameters;
    }

    void followKnown(Read read, Loci loci) {
        boolean hasImproved = false;
        for (int i = 0; i < loci.size(); i++) {
            Locus locus = loci.get(i);
            if (!locus.hasTriedKnownIntrons && !locus.isMerged) {
                locus.hasTriedKnownIntrons = true;
                if (locus.penalty > 0 && aligner.followKnownIntrons(read.strand(locus.strand), locus)) {
                    hasImproved = accept(locus, loci);
                }
            }
        }
        if (hasImproved) {
            loci.removeMerged();
        }
    }

    void seekNew(Read read, Loci loci, int margin) {
        int queued = queueUntried(loci, parameters.minScore(Threshold.MIN_LOCUS_SCORE, read.length()));
        boolean hasImproved = false;
        for (int i = 0; i < queued; i++) {
            Locus locus = loci.get((int) queue[i]);
            locus.hasTriedNewIntrons = true;
            if (i < MOST_SEARCHES
                    && !locus.isMerged
                    && aligner.seekNewIntrons(read.strand(locus.strand), locus, loci.limit(margin))) {
                hasImproved = accept(locus, loci);
            }
        }
        if (hasImproved) {
            loci.removeMerged();
        }
    }

    private int queueUntried(Loci loci, int leastScore) {
        if (queue.length < loci.size()) {
            queue = new long[2 * loci.size()];
        }
        int queued = 0;
        for (int i = 0; i < loci.size(); i++) {
            Locus locus = loci.get(i);
            if (!locus.hasTriedNewIntrons && locus.penalty > 0 && locus.score >= leastScore) {
                queue[queued++] = ((long) locus.penalty << Integer.SIZE) | i;
            }
        }
        if (queued > 1) {
            Arrays.sort(queue, 0, queued);
        }
        return queued;
    }

    private static boolean accept(Locus locus, Loci loci) {
        locus.isRealigned = true;
        loci.acceptGapped(locus);
        return true;
    }
}
