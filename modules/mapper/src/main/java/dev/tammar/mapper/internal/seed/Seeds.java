package dev.tammar.mapper.internal.seed;

import dev.tammar.index.internal.search.Interval;
import java.util.Arrays;

/**
 * The seeds of one read. Each has its hits on both strands, as two intervals of the suffix array. Seeds are only ever
 * added, so their numbers stay valid.
 */
public final class Seeds {
    private int[] starts = new int[16];
    private int[] ends = new int[16];
    private long[] intervals = new long[32];
    private long[] hits = new long[16];
    private boolean[] isSearched = new boolean[16];
    private int size;
    private long mostHits;

    /** For each seed with a single hit, which most have, the text position of that hit. */
    private long[] onlyHits = new long[16];

    /** The number of seeds in the read's first tiling. */
    private int firstSeeds;

    /**
     * For each seed, the number of its first tile. A tile is a seed that has not been joined, and adjacent tiles have
     * consecutive numbers.
     */
    private int[] firstTiles = new int[16];

    /** The seeds from this number on were added last, and each spans the same number of tiles. */
    int newest;

    /** How many of the newest tiles are to be looked up right away. */
    int searchedAtOnce;

    int lengthenings;
    boolean hasRemaining;
    boolean hasShorter;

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

    public int length(int seed) {
        return ends[seed] - starts[seed];
    }

    public long interval(int seed, int strand) {
        return intervals[2 * seed + strand];
    }

    /** Whether a seed has been looked up. Until then its intervals and hits are those of its q-mer, an upper bound. */
    public boolean isSearched(int seed) {
        return isSearched[seed];
    }

    /** The number of a seed's hits on both strands together. */
    public long hits(int seed) {
        return hits[seed];
    }

    /** The text position of the hit of a seed that has been looked up and has exactly one. */
    public long onlyHit(int seed) {
        return onlyHits[seed];
    }

    void setOnlyHit(int seed, long position) {
        onlyHits[seed] = position;
    }

    /** Whether some of the read's first seeds have been put off, and can still be looked up. */
    public boolean hasRemaining() {
        return hasRemaining;
    }

    /** Whether the read has been offered shorter seeds already. */
    public boolean hasShorter() {
        return hasShorter;
    }

    /** How many times the read's common seeds have been lengthened. */
    public int lengthenings() {
        return lengthenings;
    }

    /** Whether any two adjacent seeds among the newest both have more than {@code commonHits} hits. */
    public boolean canLengthen(int commonHits) {
        for (int left = newest; left + 1 < size; left++) {
            if (canJoinNext(left, commonHits)) {
                return true;
            }
        }
        return false;
    }

    boolean canJoinNext(int left, int commonHits) {
        return firstTiles[left] + 1 == firstTiles[left + 1]
                && isSearched[left]
                && isSearched[left + 1]
                && Math.min(hits[left], hits[left + 1]) > commonHits;
    }

    /** Whether a seed is one of the {@code count} rarest that have not been looked up. At a tie the earlier seed is rarer. */
    boolean isAmongRarest(int seed, int count) {
        int rarer = 0;
        for (int other = 0; other < size && count < size; other++) {
            long isRarer = (2 * (hits[other] - hits[seed]) + ((other - seed) >> 31)) >>> 63;
            rarer += isSearched[other] ? 0 : (int) isRarer;
        }
        return rarer < count;
    }

    /** Counts the read's first seeds that are known to have no hit. */
    public int countAbsent() {
        int absent = 0;
        for (int seed = 0; seed < firstSeeds; seed++) {
            absent += (int) ((hits[seed] - 1) >>> 63);
        }
        return absent;
    }

    /** Whether most of the first seeds have no hit, which means that the read is diverged or foreign. */
    public boolean areMostlyAbsent() {
        return 2 * countAbsent() > firstSeeds;
    }

    /** The number of hits of the commonest seed that has been looked up. */
    public long mostHits() {
        return mostHits;
    }

    void endTiling(int newSearchedAtOnce) {
        firstSeeds = firstSeeds == 0 ? size : firstSeeds;
        searchedAtOnce = newSearchedAtOnce;
    }

    int firstTile(int seed) {
        return firstTiles[seed];
    }

    void clear() {
        mostHits = size = firstSeeds = newest = lengthenings = 0;
        hasRemaining = hasShorter = false;
    }

    void add(int start, int end, int firstTile) {
        if (size == starts.length) {
            starts = Arrays.copyOf(starts, 2 * size);
            ends = Arrays.copyOf(ends, 2 * size);
            firstTiles = Arrays.copyOf(firstTiles, 2 * size);
            hits = Arrays.copyOf(hits, 2 * size);
            onlyHits = Arrays.copyOf(onlyHits, 2 * size);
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
        mostHits = Math.max(mostHits, hits[seed]);
    }

    void setIntervals(int seed, long forward, long reverse) {
        intervals[2 * seed] = forward;
        intervals[2 * seed + 1] = reverse;
        hits[seed] = Interval.size(forward) + Interval.size(reverse);
    }
}
