package dev.tammar.index.internal.search;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.Breaks;
import dev.tammar.core.internal.text.PackedText;
import java.util.Arrays;

/**
 * Looks up many short seeds at once. One instance serves one thread.
 *
 * <p>Idea: a binary search is a chain of cache misses, table then array then text, each waiting for the last. Here all
 * searches take each step together, in loops without a data-dependent branch, so that their misses overlap.
 */
public sealed class SeedBatch permits BackwardSeedBatch {
    /** A seed and a suffix's prefix then differ by an amount that fits a signed word. */
    public static final int MAX_LENGTH = 31;

    private final PackedText text;
    private final Suffixes suffixes;
    private final QmerTable table;

    private long[] words = new long[0];
    private int[] lengths = new int[0];

    /** For each seed, the bases before its word, which all suffixes in its range share. */
    private int[] prefixes = lengths;

    // For each seed, the range still searched for its first match, and that for the rank after its last.
    private long[] startLow = words;
    private long[] startHigh = words;
    private long[] endLow = words;
    private long[] endHigh = words;

    private int[] queued = lengths;
    private int queuedCount;

    // The seeds whose search goes on; for each, the suffix probed, and its first bases and then how they compare.
    private int[] active = lengths;
    private long[] probed = words;
    private long[] probes = words;

    private int size;
    private int tabled;

    public SeedBatch(PackedText text, Suffixes suffixes, QmerTable table) {
        this.text = text;
        this.suffixes = suffixes;
        this.table = table;
    }

    public void clear() {
        size = tabled = queuedCount = 0;
    }

    public int size() {
        return size;
    }

    /** Adds the first {@code length} bases of a word as the next seed. */
    public void add(long word, int length) {
        if (size == words.length) {
            grow(2 * size + 64);
        }
        words[size] = word;
        prefixes[size] = 0;
        lengths[size++] = length;
    }

    /**
     * Adds a seed that is longer by the first {@code length} bases of a word than one whose interval is known. No seed
     * before it may still wait for {@link #readTable}.
     */
    public void addWithin(long interval, int knownLength, long word, int length) {
        int seed = size;
        add(word, length);
        prefixes[seed] = knownLength;
        startLow[seed] = Interval.start(interval);
        endHigh[seed] = Interval.end(interval);
        tabled = size;
        queue(seed);
    }

    private void grow(int capacity) {
        words = Arrays.copyOf(words, capacity);
        lengths = Arrays.copyOf(lengths, capacity);
        prefixes = Arrays.copyOf(prefixes, capacity);
        startLow = Arrays.copyOf(startLow, capacity);
        startHigh = Arrays.copyOf(startHigh, capacity);
        endLow = Arrays.copyOf(endLow, capacity);
        endHigh = Arrays.copyOf(endHigh, capacity);
        queued = Arrays.copyOf(queued, capacity);
        active = new int[capacity];
        probed = new long[capacity];
        probes = new long[capacity];
    }

    /** A seed's {@link Interval}, once it is searched. */
    public long interval(int seed) {
        return Interval.of(startLow[seed], Math.max(startLow[seed], endLow[seed]));
    }

    /** Searches the seeds that were added since the table was last read. */
    public void search() {
        int first = tabled;
        prepareSearch(first, size);
        tabled = size;
        for (int seed = first; seed < size; seed++) {
            queue(seed);
        }
        searchQueued();
    }

    /** The first step of a search, for the seeds that were added since it was last taken. */
    public void readTable() {
        readBuckets(tabled, size);
        tabled = size;
    }

    void readBuckets(int from, int to) {
        for (int seed = from; seed < to; seed++) {
            setBucket(seed, table.start(words[seed], lengths[seed]), table.end(words[seed], lengths[seed]));
        }
    }

    /** The same for seeds whose buckets nobody will ask for, so that any wider range will do. */
    void prepareSearch(int from, int to) {
        readBuckets(from, to);
    }

    /** Searches those of the queued seeds that have a quicker way, moves the others to the front, and counts them. */
    int searchWholeSeeds(int[] seeds, int count) {
        return count;
    }

    public final long word(int seed) {
        return words[seed];
    }

    public final int length(int seed) {
        return lengths[seed];
    }

    /** Whether a seed's word is all of it. */
    final boolean isWhole(int seed) {
        return prefixes[seed] == 0;
    }

    final void setBucket(int seed, long start, long end) {
        startLow[seed] = start;
        endHigh[seed] = end;
    }

    final void setInterval(int seed, long start, long end) {
        startLow[seed] = start;
        endLow[seed] = end;
    }

    /** Until it is searched: how many suffixes share a seed's q-mer, which bounds its places and its cost. */
    public long bucketSize(int seed) {
        return endHigh[seed] - startLow[seed];
    }

    /** Until it is searched: the {@link Interval} of those suffixes. */
    public long bucket(int seed) {
        return Interval.of(startLow[seed], endHigh[seed]);
    }

    /** After {@link #readTable}, and once for a seed: has the next {@link #searchQueued} search it. */
    public void queue(int seed) {
        queued[queuedCount++] = seed;
        startHigh[seed] = endHigh[seed];
        endLow[seed] = 0;
    }

    public void searchQueued() {
        queuedCount = searchWholeSeeds(queued, queuedCount);
        for (int count = selectUnsearched(); count > 0; count = narrowStarts(count)) {
            probe(count, startLow, startHigh);
        }
        for (int count = selectMatched(); count > 0; count = narrowEnds(count)) {
            probe(count, endLow, endHigh);
        }
        queuedCount = 0;
    }

    private int selectUnsearched() {
        int count = 0;
        for (int i = 0; i < queuedCount; i++) {
            int seed = queued[i];
            active[count] = seed;
            count -= (int) negative(startLow[seed] - startHigh[seed]);
        }
        return count;
    }

    /** A seed that no probe matched has no end to search for. */
    private int selectMatched() {
        int count = 0;
        for (int i = 0; i < queuedCount; i++) {
            int seed = queued[i];
            active[count] = seed;
            count -= (int) (negative(-endLow[seed]) & negative(endLow[seed] - endHigh[seed]));
        }
        return count;
    }

    private void probe(int count, long[] low, long[] high) {
        readMiddles(count, low, high);
        text.windows(probed, count, probes);
        compareProbes(count);
    }

    private void readMiddles(int count, long[] low, long[] high) {
        for (int i = 0; i < count; i++) {
            probed[i] = (low[active[i]] + high[active[i]]) >>> 1;
        }
        suffixes.locate(probed, count);
        for (int i = 0; i < count; i++) {
            probed[i] += prefixes[active[i]];
        }
    }

    /** Makes each probe negative, zero or positive as the suffix sorts before the seed, starts with it, or sorts after. */
    private void compareProbes(int count) {
        Breaks breaks = text.breaks();
        for (int i = 0; i < count; i++) {
            int seed = active[i];
            int unused = Long.SIZE - 2 * lengths[seed];
            probes[i] = breaks.isNear(probed[i])
                    ? compareNearBreak(probed[i], words[seed], lengths[seed])
                    : (probes[i] >>> unused) - (words[seed] >>> unused);
        }
    }

    private long compareNearBreak(long suffix, long word, int length) {
        int unused = Long.SIZE - 2 * length;
        int bases = text.suffixLength(suffix, length);
        long difference = ((text.window(suffix) & Bases.firstBases(bases)) >>> unused) - (word >>> unused);
        return difference == 0 && bases < length ? -1 : difference;
    }

    /** Halves each search for a start, and notes what the probe says of the end. */
    private int narrowStarts(int count) {
        int remaining = 0;
        for (int i = 0; i < count; i++) {
            int seed = active[i];
            long middle = (startLow[seed] + startHigh[seed]) >>> 1;
            long before = negative(probes[i]);
            long after = negative(-probes[i]);
            startLow[seed] = choose(before, middle + 1, startLow[seed]);
            startHigh[seed] = choose(before, startHigh[seed], middle);
            endHigh[seed] = choose(after, middle, endHigh[seed]);
            endLow[seed] = choose(before | after | negative(-endLow[seed]), endLow[seed], middle + 1);
            active[remaining] = seed;
            remaining -= (int) negative(startLow[seed] - startHigh[seed]);
        }
        return remaining;
    }

    private int narrowEnds(int count) {
        int remaining = 0;
        for (int i = 0; i < count; i++) {
            int seed = active[i];
            long middle = (endLow[seed] + endHigh[seed]) >>> 1;
            long after = negative(-probes[i]);
            endLow[seed] = choose(after, endLow[seed], middle + 1);
            endHigh[seed] = choose(after, middle, endHigh[seed]);
            active[remaining] = seed;
            remaining -= (int) negative(endLow[seed] - endHigh[seed]);
        }
        return remaining;
    }

    /** All ones if the value is negative, else 0. */
    private static long negative(long value) {
        return value >> 63;
    }

    private static long choose(long mask, long ifSet, long ifClear) {
        return ifClear ^ ((ifSet ^ ifClear) & mask);
    }
}
