package dev.tammar.align.internal.rivals;

import dev.tammar.align.internal.cigar.EditCursor;
import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.core.internal.batch.Cigar;

/** A read's alignment at one locus, as a table that says at once what the read has at any position there. */
final class AlignedLocus {
    /** A cut lies within a match of so many bases, and at least half as many from what it is to enclose. */
    private static final int SURE_MATCH = 10;

    /** A gap of so many bases may be a structural difference that another copy lacks. */
    private static final int LONG_GAP = 16;

    /** Stands for a cut that there is not, as the alignment ends first. */
    static final long NO_CUT = -1;

    final PairwiseAlignment alignment;
    final long start;
    final long end;

    // For each edit, and then for the end: the offset and position at which it starts, and the weight of those before.
    private final int[] edits;
    private final long[] offsets;
    private final long[] positions;
    private final long[] weights;

    AlignedLocus(PairwiseAlignment alignment) {
        this.alignment = alignment;
        start = alignment.start(Side.REFERENCE);
        end = alignment.end(Side.REFERENCE);
        edits = new int[alignment.editCount()];
        offsets = new long[edits.length + 1];
        positions = new long[edits.length + 1];
        weights = new long[edits.length + 1];
        offsets[0] = alignment.start(Side.QUERY);
        positions[0] = start;
        EditCursor at = alignment.cursor();
        for (int i = 0; at.next(); i++) {
            edits[i] = at.element();
            offsets[i + 1] = at.end(Side.QUERY);
            positions[i + 1] = at.end(Side.REFERENCE);
            weights[i + 1] = weights[i] + alignment.scoring().weightOf(edits[i]);
        }
    }

    /** The edit that holds a position of the reference, or else the first or the last. */
    int editAt(long position) {
        int low = 0;
        for (int size = edits.length; size > 1; size -= size / 2) {
            low += (size / 2) & (int) ((positions[low + size / 2] - position - 1) >> 63);
        }
        return low;
    }

    int operation(int edit) {
        return Cigar.operation(edits[edit]);
    }

    long startOf(int edit) {
        return positions[edit];
    }

    long endOf(int edit) {
        return positions[edit + 1];
    }

    /** The read's offset at a position in a column. */
    long offsetAt(int edit, long position) {
        return offsets[edit] + position - positions[edit];
    }

    long offsetAt(long position) {
        return offsetAt(editAt(position), position);
    }

    /** The weight of what lies before a position. */
    long weightBefore(long position) {
        long inside = Math.clamp(position, start, end);
        int edit = editAt(inside);
        return weights[edit]
                + (operation(edit) == Cigar.EQUAL
                        ? (inside - positions[edit]) * alignment.scoring().match()
                        : 0);
    }

    /** Whether the read matches all of a range. */
    boolean matchesAll(long from, long to) {
        int edit = editAt(from);
        return operation(edit) == Cigar.EQUAL && from >= start && to <= endOf(edit);
    }

    boolean hasLongGap(long from, long to) {
        for (int edit = editAt(from); edit < edits.length && positions[edit] <= to; edit++) {
            if (Cigar.isGap(edits[edit]) && Cigar.length(edits[edit]) >= LONG_GAP) {
                return true;
            }
        }
        return false;
    }

    /** The nearest place before a position through which any good alignment runs, or {@link #NO_CUT}. */
    long cutBefore(long position) {
        for (int edit = editAt(position); edit >= 0; edit--) {
            long matchEnd = Math.min(position, endOf(edit));
            if (operation(edit) == Cigar.EQUAL && matchEnd - positions[edit] >= SURE_MATCH) {
                return matchEnd - SURE_MATCH * 3 / 4;
            }
        }
        return NO_CUT;
    }

    long cutAfter(long position) {
        for (int edit = editAt(position); edit < edits.length; edit++) {
            long matchStart = Math.max(position, positions[edit]);
            if (operation(edit) == Cigar.EQUAL && endOf(edit) - matchStart >= SURE_MATCH) {
                return matchStart + SURE_MATCH * 3 / 4;
            }
        }
        return NO_CUT;
    }
}
