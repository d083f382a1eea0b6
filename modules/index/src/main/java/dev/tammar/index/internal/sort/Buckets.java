package dev.tammar.index.internal.sort;

import dev.tammar.core.internal.text.PackedText;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Divides the suffixes into buckets: consecutive ranges of the suffix array, each small enough to sort in cache.
 *
 * <p>Idea: a bucket holds the suffixes with one short prefix. A prefix with too many suffixes (poly-A, a satellite) is
 * cut into several buckets. The cut points, called splitters, are evenly spaced suffixes from a sorted random sample,
 * so no text makes a bucket large.
 */
final class Buckets {
    private static final int PROBES_PER_BUCKET = 16;
    private static final long NO_SPLITTER = -1;

    private final SuffixOrder order;
    private final int prefixLength;

    /** For each prefix, its first bucket. The last entry is the number of buckets. */
    private final int[] firstBuckets;

    /** For each prefix, its bucket if it has only one, or -1 if it is split into several. */
    private final int[] onlyBuckets;

    private final int[] prefixes;

    /**
     * For each bucket, the position of its last suffix if another bucket of the same prefix follows; else
     * {@link #NO_SPLITTER}.
     */
    private final long[] splitters;

    /**
     * The first 32 bases of each bucket's last suffix (its splitter). They decide most comparisons without reading the
     * text.
     */
    private final long[] splitterWindows;

    Buckets(SuffixOrder order, int prefixLength, int probeStride) {
        this.order = order;
        this.prefixLength = prefixLength;
        long[] probes = probe(probeStride);
        firstBuckets = new int[(1 << (2 * prefixLength)) + 1];
        onlyBuckets = new int[firstBuckets.length - 1];
        prefixes = new int[firstBuckets.length + probes.length / PROBES_PER_BUCKET];
        splitters = new long[prefixes.length];
        splitterWindows = new long[prefixes.length];
        int bucket = 0;
        int to = 0;
        for (int prefix = 0; prefix + 1 < firstBuckets.length; prefix++) {
            int from = to;
            while (to < probes.length && probes[to] >>> 32 == prefix) {
                to++;
            }
            if (to - from >= 2 * PROBES_PER_BUCKET) {
                new MergeSort(order).sort(probes, from, to, prefixLength);
            }
            for (int last = from + PROBES_PER_BUCKET; last + PROBES_PER_BUCKET <= to; last += PROBES_PER_BUCKET) {
                prefixes[bucket] = prefix;
                splitters[bucket] = Entries.position(probes[last - 1]);
                splitterWindows[bucket] = SuffixOrder.paddedWindow(order.text(), splitters[bucket]);
                bucket++;
            }
            onlyBuckets[prefix] = bucket == firstBuckets[prefix] ? bucket : -1;
            prefixes[bucket] = prefix;
            splitters[bucket++] = NO_SPLITTER;
            firstBuckets[prefix + 1] = bucket;
        }
    }

    /**
     * Samples one random suffix in every {@code stride} positions, and returns them as {@link Entries} sorted by
     * prefix.
     */
    private long[] probe(int stride) {
        PackedText text = order.text();
        SplittableRandom random = new SplittableRandom(text.length());
        long[] probes = new long[(int) (text.length() / stride)];
        int count = 0;
        for (int i = 0; i < probes.length; i++) {
            long position = (long) i * stride + random.nextInt(stride);
            if (text.isBase(position) && order.includes(position)) {
                probes[count++] = Entries.of(prefixOf(SuffixOrder.paddedWindow(text, position)), position);
            }
        }
        Arrays.sort(probes, 0, count);
        return Arrays.copyOf(probes, count);
    }

    int count() {
        return firstBuckets[firstBuckets.length - 1];
    }

    int prefixLength() {
        return prefixLength;
    }

    int prefix(int bucket) {
        return prefixes[bucket];
    }

    int prefixOf(long window) {
        return (int) (window >>> (Long.SIZE - 2 * prefixLength));
    }

    /**
     * Stores the bucket of each suffix of the scanner's batch in {@code scanner.buckets}. The few suffixes whose prefix
     * is split into several buckets are handled in a second loop.
     */
    void assign(SuffixScanner scanner, int size) {
        int[] assigned = scanner.buckets;
        if (assignUnsplit(scanner.windows, size, assigned)) {
            return;
        }
        int guess = 0;
        for (int i = nextSplit(assigned, 0, size); i < size; i = nextSplit(assigned, i + 1, size)) {
            guess = assigned[i] = amongSplit(Integer.toUnsignedLong(scanner.positions[i]), scanner.windows[i], guess);
        }
    }

    /**
     * Assigns the suffixes whose prefix has one bucket, and marks the others with -1. Returns whether all were
     * assigned.
     */
    private boolean assignUnsplit(long[] windows, int size, int[] assigned) {
        int signs = 0;
        for (int i = 0; i < size; i++) {
            assigned[i] = onlyBuckets[prefixOf(windows[i]) & (onlyBuckets.length - 1)];
            signs |= assigned[i];
        }
        return signs >= 0;
    }

    private static int nextSplit(int[] assigned, int from, int size) {
        while (from < size && assigned[from] >= 0) {
            from++;
        }
        return from;
    }

    /**
     * Finds the bucket of a suffix whose prefix is split. {@code guess} is the previous suffix's bucket, often right in
     * a repeat.
     */
    private int amongSplit(long position, long window, int guess) {
        int first = firstBuckets[prefixOf(window)];
        int last = firstBuckets[prefixOf(window) + 1] - 1;
        if (guess > first && guess < last && splitterWindows[guess - 1] == window && splitterWindows[guess] == window) {
            return search(position, first, last, guess);
        }
        int lowest = firstNotBelow(window, first, last);
        return lowest < last && splitterWindows[lowest] == window ? search(position, lowest, last, guess) : lowest;
    }

    /**
     * Returns the first bucket whose last suffix starts with 32 bases that are not less than {@code window}, by
     * branch-free binary search. All these buckets share a prefix, so the subtraction cannot overflow.
     */
    private int firstNotBelow(long window, int first, int last) {
        for (int count = last - first; count > 0; count >>>= 1) {
            int half = (count + 1) >>> 1;
            first += half & (int) ((splitterWindows[first + half - 1] - window) >> 63);
        }
        return first;
    }

    private int search(long position, int first, int last, int guess) {
        for (int step = 0; first < last; step++) {
            int near = Math.clamp(guess, first, last - 1);
            int middle = step < 2 && Math.abs(near - guess) <= 1 ? near : (first + last) >>> 1;
            if (order.compare(position, splitters[middle], prefixLength) <= 0) {
                last = middle;
            } else {
                first = middle + 1;
            }
        }
        return first;
    }

    /**
     * Returns the exclusive end of the range of q-mers whose suffix array intervals start in this bucket. The q-mers
     * are numbered from 0 within the bucket's prefix, and {@link #qmersStart} gives the range's start.
     */
    int qmersEnd(int bucket, int q) {
        int perPrefix = 1 << (2 * (q - prefixLength));
        if (splitters[bucket] == NO_SPLITTER) {
            return perPrefix;
        }
        long qmer = splitterWindows[bucket] >>> (Long.SIZE - 2 * q);
        return (int) (qmer & (perPrefix - 1)) + 1;
    }

    int qmersStart(int bucket, int q) {
        return bucket == firstBuckets[prefixes[bucket]] ? 0 : qmersEnd(bucket - 1, q);
    }
}
