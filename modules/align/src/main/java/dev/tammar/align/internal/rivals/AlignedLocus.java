package dev.tammar.align.internal.rivals;

import dev.tammar.align.internal.cigar.EditCursor;
import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.core.internal.batch.Cigar;

/**
 * A long read's alignment at one locus, indexed so that the read's offset and score at any reference position are quick
 * to look up.
 */
final class AlignedLocus {
    /** A realigned window must start and end inside an exact match of at least this many bases. */
    private static final int SURE_MATCH = 10;

    /** A gap of at least this many bases may be a structural difference that another repeat copy lacks. */
    private static final int LONG_GAP = 16;

    /** Returned by {@link #cutBefore} and {@link #cutAfter} if the alignment ends before a long enough match. */
    static final long NO_CUT = -1;

    final PairwiseAlignment alignment;
    final long start;
    final long end;

    // For each CIGAR element, and finally for the end: its read offset, its reference position, and the total score
    // before it.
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

    /**
     * Returns the index of the CIGAR element that contains a reference position. Outside the alignment, it is the first
     * or the last.
     */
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

    /** Returns the read offset that is aligned to a reference position within the CIGAR element {@code edit}. */
    long offsetAt(int edit, long position) {
        return offsets[edit] + position - positions[edit];
    }

    long offsetAt(long position) {
        return offsetAt(editAt(position), position);
    }

    /** Returns the score, with long gaps discounted, of the part of the alignment before a reference position. */
    long weightBefore(long position) {
        long inside = Math.clamp(position, start, end);
        int edit = editAt(inside);
        return weights[edit]
                + (operation(edit) == Cigar.EQUAL
                        ? (inside - positions[edit]) * alignment.scoring().match()
                        : 0);
    }

    /** Returns whether the read matches the reference exactly throughout {@code [from, to)}. */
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

    /**
     * Returns the nearest reference position before {@code position} that is inside a long exact match, so that any
     * good alignment passes through it. Returns {@link #NO_CUT} if there is none.
     */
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
