package dev.tammar.mapper.internal.splice;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.search.Interval;
import dev.tammar.index.internal.search.SeedBatch;
import dev.tammar.index.internal.search.Suffixes;

/**
 * Finds k-mers ("words") of a read in a range of the reference. One instance serves one thread.
 *
 * <p>The suffix array counts a word's hits in the whole genome. If they are few, they are all located; otherwise the
 * range is scanned, 32 positions at a time. Both ways give the same hits.
 */
final class WordFinder {
    /** At most this many words are looked up at once. */
    static final int MOST_WORDS = 4;

    /** Only this many hits in a range are kept, the nearest to the aligned part of the read. */
    static final int MOST_PLACES = 3;

    /** The rough time in nanoseconds to scan 32 positions. */
    private static final double SCAN_COST = 8;

    /** The rough time in nanoseconds to read one hit from the suffix array. */
    private static final double LISTING_COST = 2;

    private static final int CACHE_BITS = 10;

    // A cache of recent lookups, keyed by a word with its length in the low bits. All loci of a read in a repeat look
    // up the same words.
    private final long[] cachedWords = new long[1 << CACHE_BITS];
    private final long[] cachedIntervals = new long[cachedWords.length];

    private final PackedText text;
    private final Suffixes suffixes;
    private final SeedBatch batch;
    private final long[] words = new long[MOST_WORDS];
    private final long[] intervals = new long[MOST_WORDS];
    private final int[] waiting = new int[MOST_WORDS];
    private final long[] located = new long[256];
    private final long[] places = new long[MOST_PLACES];
    private long word;
    private int length;
    private long interval;
    private int size;
    private boolean prefersHigh;

    WordFinder(Index index) {
        text = index.text();
        suffixes = index.suffixes();
        batch = index.newSeedBatch();
    }

    /** Looks up some words of at most 29 bases together, so that their cache misses overlap. */
    void lookUp(PackedQuery bases, int[] offsets, int count, int wordLength) {
        length = wordLength;
        batch.clear();
        for (int i = 0; i < count; i++) {
            words[i] = bases.window(offsets[i]) & Bases.firstBases(length);
            boolean isCached = cachedWords[slotOf(i)] == (words[i] | length);
            intervals[i] = isCached ? cachedIntervals[slotOf(i)] : Interval.EMPTY;
            if (bases.basesFrom(offsets[i], length) < length) {
                intervals[i] = Interval.EMPTY;
            } else if (!isCached) {
                waiting[batch.size()] = i;
                batch.add(words[i], length);
            }
        }
        if (batch.size() > 0) {
            batch.search();
        }
        for (int seed = 0; seed < batch.size(); seed++) {
            int i = waiting[seed];
            cachedWords[slotOf(i)] = words[i] | length;
            cachedIntervals[slotOf(i)] = intervals[i] = batch.interval(seed);
        }
    }

    private int slotOf(int index) {
        return (int) (((words[index] | length) * 0x9E37_79B9_7F4A_7C15L) >>> (Long.SIZE - CACHE_BITS));
    }

    /** Returns how often the genome has one of the words that were looked up. */
    long count(int index) {
        return Interval.size(intervals[index]);
    }

    /**
     * Finds the hits of a word that start in a range, keeps the lowest or the {@code highest} few, and returns their
     * number.
     */
    int find(int index, long from, long to, boolean highest) {
        word = words[index];
        interval = intervals[index];
        size = 0;
        prefersHigh = highest;
        if ((double) Interval.size(interval) * (LISTING_COST + suffixes.locateCost()) * Bases.PER_WORD
                <= (double) (to - from) * SCAN_COST) {
            list(from, to);
        } else {
            scan(from, to);
        }
        return size;
    }

    /** Returns the position of a hit that {@link #find} kept. The nearest has index 0. */
    long place(int index) {
        return places[index];
    }

    private void list(long from, long to) {
        for (long rank = Interval.start(interval); rank < Interval.end(interval); ) {
            int count = (int) Math.min(located.length, Interval.end(interval) - rank);
            for (int i = 0; i < count; i++) {
                located[i] = rank++;
            }
            suffixes.locate(located, count);
            for (int i = 0; i < count; i++) {
                if (located[i] >= from && located[i] < to) {
                    keep(located[i]);
                }
            }
        }
    }

    /**
     * Scans a range 32 positions at a time. Only positions that match the word's first six bases are compared in full.
     */
    private void scan(long from, long to) {
        int filtered = Math.min(length, 6);
        long own = Bases.firstBases(length);
        for (long start = from & -Bases.PER_WORD; start < to; start += Bases.PER_WORD) {
            long first = text.words().get(start >>> 5);
            long second = text.words().get((start >>> 5) + 1);
            long differing = 0;
            for (int i = 0; i < filtered; i++) {
                differing |= Bases.join(first, second, i) ^ (((word >>> (62 - 2 * i)) & 3) * Bases.LOW_BITS);
            }
            for (long left = ~(differing | (differing >>> 1)) & Bases.LOW_BITS; left != 0; left &= left - 1) {
                int shift = Bases.leadingMatches(Long.lowestOneBit(left));
                long position = start + shift;
                if (((Bases.join(first, second, shift) ^ word) & own) == 0
                        && position >= from
                        && position < to
                        && text.suffixLength(position, length) == length) {
                    keep(position);
                }
            }
        }
    }

    private void keep(long position) {
        int at = size;
        for (; at > 0 && (position > places[at - 1]) == prefersHigh; at--) {
            if (at < MOST_PLACES) {
                places[at] = places[at - 1];
            }
        }
        if (at < MOST_PLACES) {
            places[at] = position;
            size = Math.min(size + 1, MOST_PLACES);
        }
    }
}
