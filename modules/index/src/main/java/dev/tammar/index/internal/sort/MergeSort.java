package dev.tammar.index.internal.sort;

/**
 * Sorts {@link Entries} by a {@link SuffixOrder}.
 *
 * <p>Cost: O(n log n) comparisons, and O(n) when they are in order or reversed, as a tandem repeat's suffixes are.
 */
final class MergeSort {
    private final SuffixOrder order;
    private long[] spare = new long[16];

    MergeSort(SuffixOrder order) {
        this.order = order;
    }

    /** Sorts entries that agree in their first {@code depth} bases. */
    void sort(long[] entries, int from, int to, int depth) {
        if (to - from < 2) {
            return;
        }
        int middle = (from + to) >>> 1;
        sort(entries, from, middle, depth);
        sort(entries, middle, to, depth);
        if (!precedes(entries[middle - 1], entries[middle], depth)) {
            merge(entries, from, middle, to, depth);
        }
    }

    private void merge(long[] entries, int from, int middle, int to, int depth) {
        int leftSize = middle - from;
        if (spare.length < leftSize) {
            spare = new long[2 * leftSize];
        }
        for (int i = 0; i < leftSize; i++) {
            spare[i] = entries[from + i];
        }
        boolean reversed = to - from == 2 || precedes(entries[to - 1], spare[0], depth);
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
