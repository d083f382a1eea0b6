package dev.tammar.mapper.internal.seed;

import dev.tammar.index.internal.search.Interval;
import java.util.Arrays;

/**
 * The seeds of one read, each with its hits on both strands: two intervals of the suffix array. Seeds are only ever
 * added, so their numbers stay valid.
 */
public final class Seeds {
    private int[] starts = new int[16];
    private int[] ends = new int[16];
    private long[] intervals = new long[32];
    private long[] hits = new long[16];
    private boolean[] isSearched = new boolean[16];
    private int size;
    private int first;

    /** For each seed, the number of its first tile. Tiles that touch have consecutive numbers. */
    private int[] firstTiles = new int[16];

    /** The seeds from this one on were added last, and have one length in tiles. */
    int newest;

    boolean hasSensitive;

    public int size() {
        return size;
    }

    /** Where a seed starts on the read as it was sequenced. */
    public int start(int seed) {
        return starts[seed];
    }

    public int end(int seed) {
        return ends[seed];
    }

    public long interval(int seed, int strand) {
        return intervals[2 * seed + strand];
    }

    /** Until it is, its intervals are those of its first few bases, and its hits only a bound. */
    public boolean isSearched(int seed) {
        return isSearched[seed];
    }

    /** On both strands together. */
    public long hits(int seed) {
        return hits[seed];
    }

    /** How many seeds have fewer hits than one, or as many and come before it. */
    int countRarer(int seed) {
        int count = 0;
        for (int other = 0; other < size; other++) {
            count += (int) ((2 * (hits[other] - hits[seed]) + ((other - seed) >> 31)) >>> 63);
        }
        return count;
    }

    /** How many of the first seeds are known to have no hit. */
    public int countAbsent() {
        int absent = 0;
        for (int seed = 0; seed < first; seed++) {
            absent += hits[seed] == 0 ? 1 : 0;
        }
        return absent;
    }

    /** If so, the read is diverged or foreign. */
    public boolean areMostlyAbsent() {
        return 2 * countAbsent() > first;
    }

    /** Of the seeds that were searched, the hits of the commonest. */
    public long mostHits() {
        long most = 0;
        for (int seed = 0; seed < size; seed++) {
            most = Math.max(most, isSearched[seed] ? hits[seed] : 0);
        }
        return most;
    }

    /** Whether the read has had its turn for shorter seeds. */
    public boolean hasSensitive() {
        return hasSensitive;
    }

    void forgoSensitive() {
        newest = size;
        hasSensitive = true;
    }

    /** The seeds of the first tiling are the first seeds. */
    void endTiling() {
        first = first == 0 ? size : first;
    }

    int firstTile(int seed) {
        return firstTiles[seed];
    }

    void clear() {
        size = first = newest = 0;
        hasSensitive = false;
    }

    void add(int start, int end, int firstTile) {
        if (size == starts.length) {
            starts = Arrays.copyOf(starts, 2 * size);
            ends = Arrays.copyOf(ends, 2 * size);
            firstTiles = Arrays.copyOf(firstTiles, 2 * size);
            hits = Arrays.copyOf(hits, 2 * size);
            isSearched = Arrays.copyOf(isSearched, 2 * size);
            intervals = Arrays.copyOf(intervals, 4 * size);
        }
        starts[size] = start;
        ends[size] = end;
        isSearched[size] = false;
        firstTiles[size++] = firstTile;
    }

    void markSearched(int seed) {
        isSearched[seed] = true;
    }

    void setIntervals(int seed, long forward, long reverse) {
        intervals[2 * seed] = forward;
        intervals[2 * seed + 1] = reverse;
        hits[seed] = Interval.size(forward) + Interval.size(reverse);
    }
}
