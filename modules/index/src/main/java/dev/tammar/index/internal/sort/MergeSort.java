package dev.tammar.index.internal.sort;

/**
 * Sorts {@link Entries} by a {@link SuffixOrder}.
 *
 * <p>Cost: O(n log n) comparisons, and O(n) when they are in order or reversed, as a tandem repeat's suffixes are.
 */
final class MergeSort {
    /** With so few, testing for order costs more comparisons than it saves. */
    private static final int FEW = 8;

    /** A longer group is first tested for being one run, which then needs no merging. */
    private static final int LEAST_RUN = 64;

    private final SuffixOrder order;
    private long[] spare = new long[16];

    MergeSort(SuffixOrder order) {
        this.order = order;
    }

    /** Sorts entries that agree in their first {@code depth} bases. */
    void sort(long[] entries, int from, int to, int depth) {
        if (!sortIfOneRun(entries, from, to, depth)) {
            sortHalves(entries, from, to, depth);
        }
    }

    /** Sorts a long group that is in order or reversed, and says whether it was. Most others cost a few comparisons. */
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
