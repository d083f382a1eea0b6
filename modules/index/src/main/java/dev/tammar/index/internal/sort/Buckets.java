package dev.tammar.index.internal.sort;

import dev.tammar.core.internal.text.PackedText;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Divides the suffixes into consecutive ranges of their order, each small enough to sort in cache.
 *
 * <p>Idea: a bucket is the suffixes of one prefix. A prefix with too many (poly-A, satellite) is cut further at
 * splitters, suffixes taken at even steps from a sorted random probe, so no text makes a bucket large.
 */
final class Buckets {
    private static final int PROBES_PER_BUCKET = 16;
    private static final long NO_SPLITTER = -1;

    private final SuffixOrder order;
    private final int prefixLength;

    /** By prefix, its first bucket; and the number of buckets. */
    private final int[] firstBuckets;

    /** By prefix, its bucket if it has just one, or else -1. */
    private final int[] onlyBuckets;

    private final int[] prefixes;

    /** By bucket, its last suffix, if another bucket of the same prefix follows. */
    private final long[] splitters;

    /** Their first 32 bases, which settle most comparisons without the text. */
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

    /** One random position in each stride, as entries sorted by prefix. */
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

    /** Finds the bucket of each suffix of a scanner's batch. Few prefixes are split, so those get a loop of their own. */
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

    /** Says whether that was all. */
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

    /** In a repeat, the bucket of the suffix before is a good {@code guess}. */
    private int amongSplit(long position, long window, int guess) {
        int first = firstBuckets[prefixOf(window)];
        int last = firstBuckets[prefixOf(window) + 1] - 1;
        if (guess > first && guess < last && splitterWindows[guess - 1] == window && splitterWindows[guess] == window) {
            return search(position, first, last, guess);
        }
        int lowest = firstNotBelow(window, first, last);
        return lowest < last && splitterWindows[lowest] == window ? search(position, lowest, last, guess) : lowest;
    }

    /** A binary search of the splitters' windows, with no branch to guess wrong. They share a prefix, so a difference fits. */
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
     * The end of the q-mers whose intervals start in this bucket, counted within its prefix. They begin where those of
     * the bucket before end, or at 0 for a new prefix.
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
