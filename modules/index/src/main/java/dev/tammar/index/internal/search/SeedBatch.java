package dev.tammar.index.internal.search;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.Breaks;
import dev.tammar.core.internal.text.PackedText;
import java.util.Arrays;

/**
 * Looks up many short seeds in the suffix array at once. One instance serves one thread.
 *
 * <p>Idea: a binary search is a chain of cache misses, table then array then text, each waiting for the last. Here all
 * searches take each step together, in loops without a data-dependent branch, so that their misses overlap.
 */
public sealed class SeedBatch permits BackwardSeedBatch {
    /** The longest seed, in bases. At this length, subtracting two packed seeds cannot overflow a signed long. */
    public static final int MAX_LENGTH = 31;

    /** The place of a probe within its range of ranks is a fixed-point fraction with this many bits. */
    private static final int AIM_BITS = 8;

    private static final int MIDDLE = 1 << (AIM_BITS - 1);

    private final PackedText text;
    private final Suffixes suffixes;
    private final QmerTable table;

    private long[] words = new long[0];
    private int[] lengths = new int[0];

    /**
     * For each seed from {@link #addWithin}, the number of leading bases that are already matched; 0 for other seeds.
     */
    private int[] prefixes = lengths;

    // For each seed, the bounds of two binary searches: for the start of its interval, and for the end.
    private long[] startLow = words;
    private long[] startHigh = words;
    private long[] endLow = words;
    private long[] endHigh = words;

    private int[] queued = lengths;
    private int queuedCount;

    // The seeds still being searched. For each, probed holds the suffix being compared, and probes holds first that
    // suffix's leading bases and then the result of the comparison.
    private int[] active = lengths;
    private long[] probed = words;
    private long[] probes = words;

    /** For each active seed, the rank that is being probed. */
    private long[] ranks = words;

    /** For each seed, where to probe next, as a fraction of its range in 256ths. */
    private int[] aims = lengths;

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

    /** Adds the first {@code length} bases of {@code word} as the next seed. */
    public void add(long word, int length) {
        if (size == words.length) {
            grow(2 * size + 64);
        }
        words[size] = word;
        prefixes[size] = 0;
        lengths[size++] = length;
    }

    /**
     * Adds and queues a seed that extends an earlier match. That match has {@code knownLength} bases and the suffix
     * array {@code interval}, and the first {@code length} bases of {@code word} follow it. Call {@link #readTable}
     * first if seeds were added with {@link #add}.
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
        ranks = new long[capacity];
        aims = new int[capacity];
    }

    /** Returns the suffix array {@link Interval} of a seed that has been searched. */
    public long interval(int seed) {
        return Interval.of(startLow[seed], Math.max(startLow[seed], endLow[seed]));
    }

    /** Searches all seeds added since the last call of this method or of {@link #readTable}. */
    public void search() {
        int first = tabled;
        prepareSearch(first, size);
        tabled = size;
        for (int seed = first; seed < size; seed++) {
            queue(seed);
        }
        searchQueued();
    }

    /**
     * Looks up the newly added seeds in the q-mer table. Their {@link #bucketSize} then helps choose which to
     * {@link #queue}.
     */
    public void readTable() {
        readBuckets(tabled, size);
        tabled = size;
    }

    void readBuckets(int from, int to) {
        for (int seed = from; seed < to; seed++) {
            setBucket(seed, table.start(words[seed], lengths[seed]), table.end(words[seed], lengths[seed]));
        }
    }

    /**
     * Sets the starting range of each seed's search. Nobody reads these buckets, so a subclass may leave them wider.
     */
    void prepareSearch(int from, int to) {
        readBuckets(from, to);
    }

    /**
     * Lets a subclass search some queued seeds in a faster way. It moves the rest to the front and returns their
     * number.
     */
    int searchWholeSeeds(int[] seeds, int count) {
        return count;
    }

    public final long word(int seed) {
        return words[seed];
    }

    public final int length(int seed) {
        return lengths[seed];
    }

    /**
     * Returns whether the seed is searched from its first base, rather than extending a match from {@link #addWithin}.
     */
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

    /**
     * Returns the number of suffixes that share the seed's q-mer, an upper bound on its hits. Valid only before the
     * search.
     */
    public long bucketSize(int seed) {
        return endHigh[seed] - startLow[seed];
    }

    /** Returns the {@link Interval} of the suffixes that share the seed's q-mer. Valid only before the search. */
    public long bucket(int seed) {
        return Interval.of(startLow[seed], endHigh[seed]);
    }

    /**
     * Queues a seed for the next {@link #searchQueued}. Call this after {@link #readTable}, at most once for each seed.
     */
    public void queue(int seed) {
        queued[queuedCount++] = seed;
        startHigh[seed] = endHigh[seed];
        endLow[seed] = 0;
    }

    public void searchQueued() {
        queuedCount = searchWholeSeeds(queued, queuedCount);
        // The first probe is interpolated, so the interval probably starts near it. The second probe therefore lies a
        // quarter of the remaining range away from the first. Later probes bisect.
        int lean = MIDDLE / 2;
        for (int count = selectUnsearched(); count > 0; lean = 0) {
            probe(count, startLow, startHigh);
            count = narrowStarts(count, lean);
        }

        for (int count = selectMatched(); count > 0; count = narrowEnds(count)) {
            probe(count, endLow, endHigh);
        }
        queuedCount = 0;
    }

    private int selectUnsearched() {
        int count = 0;
        int q = table.q();
        for (int i = 0; i < queuedCount; i++) {
            int seed = queued[i];
            // The suffixes of a range are sorted by their next bases, so the seed's next four bases give its rough
            // place in the range.
            aims[seed] = (int) ((words[seed] << (prefixes[seed] == 0 ? 2 * q : 0)) >>> (Long.SIZE - AIM_BITS));
            active[count] = seed;
            count -= (int) negative(startLow[seed] - startHigh[seed]);
        }
        return count;
    }

    /** Activates the seeds that have a hit and whose interval's end is still unknown. Returns their number. */
    private int selectMatched() {
        int count = 0;
        for (int i = 0; i < queuedCount; i++) {
            int seed = queued[i];
            // Most seeds have one match, so the end is first sought right after the matches that are known.
            aims[seed] = 0;
            active[count] = seed;
            count -= (int) (negative(-endLow[seed]) & negative(endLow[seed] - endHigh[seed]));
        }
        return count;
    }

    private void probe(int count, long[] low, long[] high) {
        readProbedSuffixes(count, low, high);
        text.windows(probed, count, probes);
        compareProbes(count);
    }

    private void readProbedSuffixes(int count, long[] low, long[] high) {
        for (int i = 0; i < count; i++) {
            int seed = active[i];
            probed[i] = ranks[i] = low[seed] + (((high[seed] - low[seed]) * aims[seed]) >>> AIM_BITS);
        }
        suffixes.locate(probed, count);
        for (int i = 0; i < count; i++) {
            probed[i] += prefixes[active[i]];
        }
    }

    /**
     * Sets each entry of {@code probes} to a negative number, zero or a positive number, according to whether the
     * suffix sorts before the seed, starts with it, or sorts after it.
     */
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

    /**
     * Takes one binary search step toward each interval's start, and tightens the bounds of its end. Returns the number
     * of seeds still active.
     */
    private int narrowStarts(int count, int lean) {
        int remaining = 0;
        for (int i = 0; i < count; i++) {
            int seed = active[i];
            long rank = ranks[i];
            long before = negative(probes[i]);
            long after = negative(-probes[i]);
            aims[seed] = (int) choose(before, MIDDLE - lean, MIDDLE + lean);
            startLow[seed] = choose(before, rank + 1, startLow[seed]);
            startHigh[seed] = choose(before, startHigh[seed], rank);
            endHigh[seed] = choose(after, rank, endHigh[seed]);
            endLow[seed] = choose(before | after | negative(-endLow[seed]), endLow[seed], rank + 1);
            active[remaining] = seed;
            remaining -= (int) negative(startLow[seed] - startHigh[seed]);
        }
        return remaining;
    }

    private int narrowEnds(int count) {
        int remaining = 0;
        for (int i = 0; i < count; i++) {
            int seed = active[i];
            long rank = ranks[i];
            aims[seed] = MIDDLE;
            long after = negative(-probes[i]);
            endLow[seed] = choose(after, endLow[seed], rank + 1);
            endHigh[seed] = choose(after, rank, endHigh[seed]);
            active[remaining] = seed;
            remaining -= (int) negative(endLow[seed] - endHigh[seed]);
        }
        return remaining;
    }

    /** Returns a mask of all ones if {@code value} is negative, or else 0. */
    private static long negative(long value) {
        return value >> 63;
    }

    private static long choose(long mask, long ifSet, long ifClear) {
        return ifClear ^ ((ifSet ^ ifClear) & mask);
    }
}
