package dev.tammar.compare.internal.pangenome;

import dev.tammar.compare.internal.genome.Ranges.Range;
import dev.tammar.compare.internal.homology.HomologySearch;
import dev.tammar.compare.internal.homology.SpacedSeed;

/**
 * What counts as a segment, and as a copy of one.
 *
 * @param minLength the fewest bases of a segment
 * @param minIdentity of each alignment that counts toward a copy
 */
public record SegmentRules(int minLength, double minIdentity) {
    /** A genome has a segment if its alignments cover this share of it. */
    public static final double MIN_COVERAGE = 0.8;

    /** Below this, the seeds and the least score of an alignment would miss copies. */
    public static final int LEAST_MIN_LENGTH = 50;

    /** Seeds are so dense that the weakest copy has this many hits on average. */
    private static final int HITS_OF_WEAKEST_COPY = 10;

    private static final int LONGEST_STEP = 8;

    /** The reference holds each repeat once, so a seed with more hits is of low complexity. */
    private static final int MOST_HITS = 32;

    /** More diagonals than an extension can cross by one gap. A hit within them would only find its neighbour again. */
    private static final int BAND = 100;

    /** However long the segments are, a copy may come in pieces of this length. */
    private static final int SURELY_ALIGNED = 160;

    /** An alignment with a whole segment of the least length may lose a few bases at either end. */
    int shortestAlignment() {
        return minLength * 9 / 10;
    }

    /** A stretch of the least length is a copy of what is known while it has no more unknown bases than this. */
    int mostUnknownBases() {
        return (int) Math.round((1 - MIN_COVERAGE) * minLength);
    }

    HomologySearch.Effort effort(HomologySearch.HitTest allowed) {
        double hits = SpacedSeed.USUAL.expectedHits(MIN_COVERAGE * minLength, minIdentity);
        return new HomologySearch.Effort(
                Math.clamp((long) (hits / HITS_OF_WEAKEST_COPY), 1, LONGEST_STEP),
                MOST_HITS,
                BAND,
                Math.min((int) (MIN_COVERAGE * minLength), SURELY_ALIGNED),
                allowed);
    }

    /** A range, widened on both sides to the least length if it is shorter, as far as some bounds allow. */
    Range widened(Range range, Range bounds) {
        long length = Math.min(Math.max(range.length(), minLength), bounds.length());
        long start = Math.clamp(range.start() - (length - range.length()) / 2, bounds.start(), bounds.end() - length);
        return new Range(start, start + length);
    }
}
