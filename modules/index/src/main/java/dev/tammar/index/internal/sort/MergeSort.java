package dev.tammar.index.internal.sort;

/**
 * Sorts {@link Entries} by a {@link SuffixOrder}.
 *
 * <p>Cost: O(n log n) comparisons, and O(n) when they are in order or reversed, as a tandem repeat's suffixes are.
 */
final class MergeSort {
    /** Groups up to this size are merged without first testing whether they are in order, which would not pay. */
    private static final int FEW = 8;

    /** A group larger than this is first tested for being already sorted or reversed. */
    private static final int LEAST_RUN = 64;

    private final SuffixOrder order;
    private long[] spare = new long[16];

    MergeSort(SuffixOrder order) {
        this.order = order;
    }

    /** Sorts entries whose suffixes agree in their first {@code depth} bases. */
    void sort(long[] entries, int from, int to, int depth) {
        if (!sortIfOneRun(entries, from, to, depth)) {
            sortHalves(entries, from, to, depth);
        }
    }

    /**
     * Sorts a large group if it is already in order or reversed, and returns whether it was. A failed test is usually
     * quick.
     */
    boolean sortIfOneRun(long[] entries, int from, int to, int depth) {
        if (to - from <= LEAST_RUN) {
            return false;
        }
        boolean descends = precedes(entries[to - 1], entries[to - 2], depth);
        for (int i = to - 2; i > from; i--) {
            if (precedes(entries[i], entries[i - 1], depth) != descends) {
                return false;
            }
        }
        if (descends) {
            reverse(entries, from, to);
        }
        return true;
    }

    private static void reverse(long[] entries, int from, int to) {
        for (int low = from, high = to - 1; low < high; low++, high--) {
            long entry = entries[low];
            entries[low] = entries[high];
            entries[high] = entry;
        }
    }

    private void sortHalves(long[] entries, int from, int to, int depth) {
        if (to - from < 2) {
            return;
        }
        int middle = (from + to) >>> 1;
        sortHalves(entries, from, middle, depth);
        sortHalves(entries, middle, to, depth);
        if (to - from <= FEW) {
            merge(entries, from, middle, to, depth, false);
        } else if (!precedes(entries[middle - 1], entries[middle], depth)) {
            merge(entries, from, middle, to, depth, precedes(entries[to - 1], entries[from], depth));
        }
    }

    private void merge(long[] entries, int from, int middle, int to, int depth, boolean reversed) {
        int leftSize = middle - from;
        if (spare.length < leftSize) {
            spare = new long[2 * leftSize];
        }
        for (int i = 0; i < leftSize; i++) {
            spare[i] = entries[from + i];
        }

        int left = 0;
        int right = middle;
        for (int out = from; left < leftSize; out++) {
            boolean takeRight = right < to && (reversed || precedes(entries[right], spare[left], depth));
            entries[out] = takeRight ? entries[right++] : spare[left++];
        }
    }

    private boolean precedes(long first, long second, int depth) {
        return order.compare(Entries.position(first), Entries.position(second), depth) < 0;
    }
}
