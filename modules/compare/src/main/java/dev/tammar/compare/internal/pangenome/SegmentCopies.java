package dev.tammar.compare.internal.pangenome;

import dev.tammar.compare.internal.homology.Piece;
import java.util.List;

/**
 * The copies of one segment in one genome.
 *
 * @param count the copy number: how many times most of the segment is present
 * @param pieces its locations. A copy that is interrupted by a contig's end or an insertion has several.
 */
public record SegmentCopies(int segment, int count, List<Piece> pieces) {}
