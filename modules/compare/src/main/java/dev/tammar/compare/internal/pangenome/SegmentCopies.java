package dev.tammar.compare.internal.pangenome;

import dev.tammar.compare.internal.homology.Piece;
import java.util.List;

/**
 * A segment in one genome that has it.
 *
 * @param count the number of times that most of the segment is there
 * @param pieces where it lies. A copy that a contig's end or an insertion interrupts has several.
 */
public record SegmentCopies(int segment, int count, List<Piece> pieces) {}
