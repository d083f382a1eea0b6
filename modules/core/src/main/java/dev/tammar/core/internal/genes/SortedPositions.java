package dev.tammar.core.internal.genes;

/** Text positions in ascending order. A table by blocks of the text finds a position's place with two cache misses. */
public final class SortedPositions {
    private static final int BLOCK_BITS = 12;

    private final long[] positions;

    /** For each block, the index of the first position in it or after it. */
    private final int[] firstInBlock;

    /** Keeps the array. Equal positions are allowed. */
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

    /** {@link Long#MAX_VALUE} at the index {@link #size}, which ends any loop over a range. */
    public long get(int index) {
        return index < positions.length ? positions[index] : Long.MAX_VALUE;
    }

    /** The index of the first position that is not before this one, or {@link #size}. */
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
}
