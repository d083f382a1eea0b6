package dev.tammar.index.internal.sort;

import dev.tammar.core.internal.memory.LongArray;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.lce.WordLce;

/**
 * Sorts the suffixes of one bucket at a time, within the CPU cache. One instance serves one thread.
 *
 * <p>Idea: radix sort the suffixes by keys of 16 bases. A large group of equal keys is sorted again by its next 16
 * bases. Small groups are sorted together, as {@link SmallTies}. One that ties for a whole period of the difference cover is merge sorted by the
 * {@link SuffixOrder}. A group from a tandem repeat is already in order or reversed, which takes one comparison a
 * suffix to confirm.
 */
final class BucketSorter {
    /** The number of entries whose text is read at a time, small enough to stay in the fastest cache. */
    private static final int SLICE = 512;

    private final PackedText text;
    private final int period;
    private final RadixSort radixSort = new RadixSort();
    private final MergeSort mergeSort;
    private final SmallTies smallTies;

    private final long[] entries;
    private final long[] spare;
    private final long[] windows = new long[SLICE];

    BucketSorter(SuffixOrder order, int largestBucket) {
        entries = new long[largestBucket];
        spare = new long[largestBucket];
        text = order.text();
        period = order.cover().period();
        mergeSort = new MergeSort(order);
        smallTies = new SmallTies(order, entries);
    }

    /** Copies a bucket's entries from {@code source}, and returns the array that {@link #sort} will sort. */
    long[] load(LongArray source, long from, int size) {
        source.copyTo(from, entries, size);
        return entries;
    }

    /**
     * Sorts the loaded entries. They must be in text order, with keys that end {@code depth} bases into their suffixes.
     */
    void sort(int size, int depth) {
        radixSort.sort(entries, 0, size, spare);
        sortTies(0, size, depth);
        smallTies.finish();
    }

    private void sortTies(int from, int to, int depth) {
        for (int start = nextTie(from, to); start < to; ) {
            int end = start + 2;
            while (end < to && Entries.sameKey(entries[start], entries[end])) {
                end++;
            }
            if (end - start > SmallTies.LARGEST_GROUP || !smallTies.add(start, end, depth)) {
                sortGroup(start, end, depth);
            }
            start = nextTie(end, to);
        }
    }

    private void sortGroup(int from, int to, int depth) {
        if (to - from <= SmallTies.LARGEST_GROUP || depth > period) {
            mergeSort.sort(entries, from, to, depth);
        } else if (!mergeSort.sortIfOneRun(entries, from, to, depth)) {
            refine(from, to, depth);
        }
    }

    private int nextTie(int from, int to) {
        for (int i = from; i < to - 1; i++) {
            if (Entries.sameKey(entries[i], entries[i + 1])) {
                return i;
            }
        }
        return to;
    }

    /** Sorts a group of suffixes that agree in their first {@code depth} bases. */
    private void refine(int from, int to, int depth) {
        int unended = rekey(from, to, depth);
        radixSort.sort(entries, from, unended, spare);
        radixSort.sort(entries, unended, to, spare);
        int deeper = depth + Entries.KEY_BASES;
        if (to - unended > SmallTies.LARGEST_GROUP && Entries.sameKey(entries[unended], entries[to - 1])) {
            deeper = commonDepth(unended, to, deeper);
        }
        sortTies(unended, to, deeper);
    }

    /**
     * Sets each suffix's key to its 16 bases after {@code depth}. Suffixes that have already ended sort first, so they
     * move to the front with their length as the key. Returns the index at which the others start.
     */
    private int rekey(int from, int to, int depth) {
        int ended = from;
        int others = 0;
        for (int first = from; first < to; first += SLICE) {
            int count = Math.min(SLICE, to - first);
            readWindows(first, count, depth);
            for (int i = 0; i < count; i++) {
                long position = Entries.position(entries[first + i]);
                int length = text.suffixLength(position, depth + Entries.KEY_BASES);
                if (length <= depth) {
                    entries[ended++] = Entries.of(length, position);
                } else {
                    spare[others++] = Entries.ofWindow(windows[i] & Bases.firstBases((long) length - depth), position);
                }
            }
        }
        System.arraycopy(spare, 0, entries, ended, others);
        return ended;
    }

    /** Reads the bases after {@code depth} of {@code count} entries together, so that the cache misses overlap. */
    private void readWindows(int first, int count, int depth) {
        for (int i = 0; i < count; i++) {
            windows[i] = Math.min(Entries.position(entries[first + i]) + depth, text.length() - 1);
        }
        text.windows(windows, count, windows);
    }

    /**
     * Returns the length of the prefix shared by the whole group, up to one period. This skips quickly through a long
     * repeat.
     */
    private int commonDepth(int from, int to, int depth) {
        long first = Entries.position(entries[from]);
        int common = text.suffixLength(first, period + 1);
        for (int i = from + 1; i < to && common > depth; i++) {
            long position = Entries.position(entries[i]);
            common = (int) WordLce.between(text, first, position, depth, text.suffixLength(position, common));
        }
        return Math.max(common, depth);
    }
}
