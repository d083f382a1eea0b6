package dev.tammar.index.internal.sort;

import dev.tammar.core.internal.memory.LongArray;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.lce.WordLce;

/**
 * Sorts one bucket at a time, in cache. One instance serves one thread.
 *
 * <p>Idea: radix sort the entries by their keys. A large group that ties takes its next 16 bases as keys and goes round
 * again. A small group, or one that ties for a whole period, is merge sorted by the {@link SuffixOrder}. So is
 * one from a tandem repeat, which its keys would never split and which takes one comparison a suffix.
 */
final class BucketSorter {
    private static final int SMALL_GROUP = 4;

    /** What is prefetched for so many entries stays in the nearest caches. */
    private static final int SLICE = 512;

    private final PackedText text;
    private final int period;
    private final RadixSort radixSort = new RadixSort();
    private final MergeSort mergeSort;
    private final TiePrefetcher prefetcher;

    private final long[] entries;
    private final long[] spare;

    BucketSorter(SuffixOrder order, int largestBucket) {
        entries = new long[largestBucket];
        spare = new long[largestBucket];
        text = order.text();
        period = order.cover().period();
        mergeSort = new MergeSort(order);
        prefetcher = new TiePrefetcher(order);
    }

    /** Copies a bucket in, and returns the array that {@link #sort} works on. */
    long[] load(LongArray source, long from, int size) {
        source.copyTo(from, entries, size);
        return entries;
    }

    /** Sorts the loaded entries, which are in position order and whose keys end at {@code depth}. */
    void sort(int size, int depth) {
        radixSort.sort(entries, 0, size, spare);
        for (int from = 0; from < size; ) {
            int to = Math.min(size, from + SLICE);
            while (to < size && Entries.sameKey(entries[to - 1], entries[to])) {
                to++;
            }
            prefetcher.prefetch(entries, from, Math.min(to, from + 2 * SLICE), depth, spare);
            sortTies(from, to, depth);
            from = to;
        }
    }

    private void sortTies(int from, int to, int depth) {
        for (int start = nextTie(from, to); start < to; ) {
            int end = start + 2;
            while (end < to && Entries.sameKey(entries[start], entries[end])) {
                end++;
            }
            if (end - start <= SMALL_GROUP || depth > period) {
                mergeSort.sort(entries, start, end, depth);
            } else if (!mergeSort.sortIfOneRun(entries, start, end, depth)) {
                refine(start, end, depth);
            }
            start = nextTie(end, to);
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

    /** Sorts a group that agrees in its first {@code depth} bases. */
    private void refine(int from, int to, int depth) {
        int unended = rekey(from, to, depth);
        radixSort.sort(entries, from, unended, spare);
        radixSort.sort(entries, unended, to, spare);
        int deeper = depth + Entries.KEY_BASES;
        if (to - unended > SMALL_GROUP && Entries.sameKey(entries[unended], entries[to - 1])) {
            deeper = commonDepth(unended, to, deeper);
        }
        sortTies(unended, to, deeper);
    }

    /**
     * Keys each suffix by its next 16 bases. Those that have ended sort first, so they move to the front, keyed by their
     * length. Returns where the others start.
     */
    private int rekey(int from, int to, int depth) {
        int ended = from;
        int others = 0;
        for (int i = from; i < to; i++) {
            long position = Entries.position(entries[i]);
            int length = text.suffixLength(position, depth + Entries.KEY_BASES);
            if (length <= depth) {
                entries[ended++] = Entries.of(length, position);
            } else {
                long window = text.window(position + depth) & Bases.firstBases((long) length - depth);
                spare[others++] = Entries.ofWindow(window, position);
            }
        }
        System.arraycopy(spare, 0, entries, ended, others);
        return ended;
    }

    /** A round that split nothing suggests a long repeat, so skip all that the group shares, up to a period. */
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
