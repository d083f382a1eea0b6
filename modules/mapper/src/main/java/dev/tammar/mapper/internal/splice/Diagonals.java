package dev.tammar.mapper.internal.splice;

import dev.tammar.align.internal.cigar.LocalAlignment;
import dev.tammar.core.internal.batch.Cigar;
import java.util.Arrays;

/** The few diagonals on which the exons of one alignment may lie, in ascending order. Instances are reused. */
final class Diagonals {
    static final int MOST = 16;

    private final long[] diagonals = new long[MOST];
    private int size;

    int size() {
        return size;
    }

    long get(int index) {
        return diagonals[index];
    }

    /** Returns the index of a diagonal, or a negative number if it is absent. */
    int indexOf(long diagonal) {
        return Arrays.binarySearch(diagonals, 0, size, diagonal);
    }

    /** Whether any diagonal here is within {@code distance} of {@code diagonal}. */
    boolean hasNear(long diagonal, int distance) {
        int found = indexOf(diagonal - distance);
        return found >= 0 || (~found < size && diagonals[~found] <= diagonal + distance);
    }

    void clear() {
        size = 0;
    }

    /** Replaces the contents with the diagonals of an alignment. */
    void setTo(LocalAlignment alignment) {
        clear();
        long diagonal = alignment.firstDiagonal();
        add(diagonal);
        for (int i = 0; i < alignment.cigar.size(); i++) {
            diagonal += Cigar.referenceBases(alignment.cigar.get(i)) - Cigar.queryBases(alignment.cigar.get(i));
            add(diagonal);
        }
    }

    /** Adds a diagonal. Returns false if it was already present or there is no room. */
    boolean add(long diagonal) {
        int found = indexOf(diagonal);
        if (found >= 0 || size == MOST) {
            return false;
        }
        System.arraycopy(diagonals, ~found, diagonals, ~found + 1, size++ - ~found);
        diagonals[~found] = diagonal;
        return true;
    }
}
