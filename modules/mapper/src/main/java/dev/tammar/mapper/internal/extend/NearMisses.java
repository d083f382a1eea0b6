package dev.tammar.mapper.internal.extend;

/** The first few hits of a read that were too poor to change its MAPQ, but may be good enough for {@code XA} to list. */
final class NearMisses {
    private static final int MOST = 32;

    private final int[] strands = new int[MOST];
    private final long[] diagonals = new long[MOST];
    private final long[] positions = new long[MOST];
    private int size;

    void clear() {
        size = 0;
    }

    void add(int strand, long diagonal, long position) {
        for (int i = 0; i < size; i++) {
            if (diagonals[i] == diagonal && strands[i] == strand) {
                return;
            }
        }
        if (size < MOST) {
            strands[size] = strand;
            diagonals[size] = diagonal;
            positions[size++] = position;
        }
    }

    int size() {
        return size;
    }

    int strand(int hit) {
        return strands[hit];
    }

    int offset(int hit) {
        return (int) (positions[hit] - diagonals[hit]);
    }

    long position(int hit) {
        return positions[hit];
    }
}
