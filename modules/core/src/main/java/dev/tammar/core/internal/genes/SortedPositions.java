package dev.tammar.core.internal.genes;

/**
 * A sorted list of text positions, with a table for each block of 4,096 bases, so that a search takes about two cache
 * misses.
 */
public final class SortedPositions {
    private static final int BLOCK_BITS = 12;

    private final long[] positions;

    /** For each block, the index of the first position that is in it or after it. */
    private final int[] firstInBlock;

    /** Wraps an ascending array, which may have duplicates. The array is not copied. */
    public SortedPositions(long[] ascending) {
        positions = ascending;
        long last = ascending.length == 0 ? 0 : ascending[ascending.length - 1];
        firstInBlock = new int[(int) (last >>> BLOCK_BITS) + 2];
        int index = 0;
        for (int block = 0; block < firstInBlock.length; block++) {
            while (index < ascending.length && ascending[index] >>> BLOCK_BITS < block) {
                index++;
            }
            firstInBlock[block] = index;
        }
    }

    public int size() {
        return positions.length;
    }

    /**
     * Returns the position at {@code index}. Past the last, it returns {@link Long#MAX_VALUE}, so a loop needs no
     * bounds test.
     */
    public long get(int index) {
        return index < positions.length ? positions[index] : Long.MAX_VALUE;
    }

    /** Returns the index of the first position that is at least {@code position}, or {@link #size} if there is none. */
    public int firstFrom(long position) {
        long block = Math.max(position, 0) >>> BLOCK_BITS;
        if (block >= firstInBlock.length - 1) {
            return positions.length;
        }
        int low = firstInBlock[(int) block];
        for (int high = firstInBlock[(int) block + 1]; low < high; ) {
            int middle = (low + high) >>> 1;
            if (positions[middle] < position) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    public boolean contains(long position) {
        return get(firstFrom(position)) == position;
    }
}
