package dev.tammar.compare.internal.pangenome;

import dev.tammar.compare.internal.genome.Ranges.Range;
import dev.tammar.compare.internal.homology.HomologySearch;
import dev.tammar.compare.internal.homology.SpacedSeed;

/**
 * The thresholds that define a segment of the pangenome, and a copy of one.
 *
 * @param minLength the minimum length of a segment, in bases
 * @param minIdentity the minimum identity of an alignment that counts toward a copy
 */
public record SegmentRules(int minLength, double minIdentity) {
    /** A genome has a segment if its alignments cover at least this fraction of the segment. */
    public static final double MIN_COVERAGE = 0.8;

    /**
     * The smallest {@code minLength} allowed. With shorter segments, copies would have too few seeds or too low a score
     * to be found.
     */
    public static final int LEAST_MIN_LENGTH = 50;

    /** Seeds are spaced so that a copy of the minimum length and identity has this many hits on average. */
    private static final int HITS_OF_WEAKEST_COPY = 10;

    private static final int LONGEST_STEP = 8;

    /**
     * The most hits used for each seed. The reference has each repeat only once, so a seed with more is of low
     * complexity.
     */
    private static final int MOST_HITS = 32;

    /**
     * A hit within this many diagonals of a known alignment is skipped, since extending it would only find that
     * alignment again.
     */
    private static final int BAND = 100;

    /**
     * Alignments of at least this many bases are always searched for, since a copy of even a long segment may come in
     * such short pieces.
     */
    private static final int SURELY_ALIGNED = 160;

    /**
     * Returns the length of the shortest alignment that can stand for a whole segment: 90% of {@code minLength}, as its
     * ends may not align.
     */
    int shortestAlignment() {
        return minLength * 9 / 10;
    }

    /**
     * Returns the most unaligned bases that a stretch of {@code minLength} may have and still count as a copy of known
     * sequence.
     */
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

    /** Widens a range on both sides to {@code minLength} if it is shorter, staying within {@code bounds}. */
    Range widened(Range range, Range bounds) {
        long length = Math.min(Math.max(range.length(), minLength), bounds.length());
        long start = Math.clamp(range.start() - (length - range.length()) / 2, bounds.start(), bounds.end() - length);
        return new Range(start, start + length);
    }
}
