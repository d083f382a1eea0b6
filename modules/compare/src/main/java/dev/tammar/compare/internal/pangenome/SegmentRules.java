package dev.tammar.compare.internal.pangenome;

import dev.tammar.compare.internal.genome.Ranges.Range;
import dev.tammar.compare.internal.homology.HomologySearch;
import dev.tammar.compare.internal.homology.SeedTable;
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

    /** The reference holds each repeat once, so a seed with more hits is of low complexity. */
    private static final int MOST_HITS = 32;

    /** The X-drop, which is just enough to cross the longest gap that counts. It takes half the time of blastn's. */
    private static final int DROP_OFF = 80;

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
     * Returns the fewest bases missing from the reference that make a new segment. With fewer, the segment would be
     * mostly sequence that the reference already has.
     */
    int fewestNewBases() {
        return minLength / 2;
    }

    /** Returns the most bases that a copy of the shortest segment may leave unaligned. */
    int mostUnknownBases() {
        return (int) Math.round((1 - MIN_COVERAGE) * minLength);
    }

    /** Returns the distance in bases between the reference's seeds. */
    int seedStep() {
        return seed().stepFor(shortestPiece(), minIdentity);
    }

    /**
     * Returns the more specific seed if even the shortest, most diverged copy has enough hits of it, or else the usual
     * seed.
     */
    SpacedSeed seed() {
        return SpacedSeed.SPECIFIC.stepFor(shortestPiece(), minIdentity) > 1 ? SpacedSeed.SPECIFIC : SpacedSeed.USUAL;
    }

    /** Returns the settings of the search. In a short contig of the reference, it also looks for shorter pieces. */
    HomologySearch.Effort effort(HomologySearch.HitTest allowed) {
        long piece = shortestPiece();
        return new HomologySearch.Effort(
                MOST_HITS, DROP_OFF, length -> length <= 2 * piece ? piece / 2 : piece, minIdentity, allowed);
    }

    private int shortestPiece() {
        return Math.min((int) (MIN_COVERAGE * minLength), SURELY_ALIGNED);
    }

    /** Returns the bytes that a reference of this length takes while it grows, including its letters on the heap. */
    public long memoryFor(long bases) {
        return SeedTable.memoryFor(bases / seedStep()) + 2 * bases;
    }

    /** Widens a range on both sides to {@code minLength} if it is shorter, staying within {@code bounds}. */
    Range widened(Range range, Range bounds) {
        long length = Math.min(Math.max(range.length(), minLength), bounds.length());
        long start = Math.clamp(range.start() - (length - range.length()) / 2, bounds.start(), bounds.end() - length);
        return new Range(start, start + length);
    }
}
