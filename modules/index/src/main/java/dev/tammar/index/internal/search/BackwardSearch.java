package dev.tammar.index.internal.search;

import dev.tammar.core.internal.memory.LongArray;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.bwt.Bwt;

/**
 * Finds the suffix array interval of a string by backward search. A compact index uses it in place of a stored
 * q-mer table. Threads may share it.
 *
 * <p>Idea: a string's interval follows from the interval of the string without its first base. The intervals of strings
 * of up to 11 bases are cached, so a search skips its first steps. Threads that race write the same value.
 *
 * <p>An absent string has an empty interval, at the rank where it would sort.
 */
public final class BackwardSearch implements QmerTable {
    private static final int MAX_CACHED_LENGTH = 11;

    private final Bwt bwt;
    private final int q;
    private final int cachedLength;

    /**
     * The cached interval of each short string, or 0 if not yet computed. The index is a 1 bit followed by the string's
     * bases.
     */
    private final LongArray cache;

    public BackwardSearch(Bwt bwt) {
        this.bwt = bwt;
        q = QmerTable.qFor(bwt.length());
        cachedLength = Math.clamp(q - 2L, 1, MAX_CACHED_LENGTH);
        cache = LongArray.allocate(2L << (2 * cachedLength));
    }

    @Override
    public SeedBatch newSeedBatch(PackedText text, Suffixes suffixes) {
        return new BackwardSeedBatch(text, suffixes, this);
    }

    @Override
    public long ownBytes() {
        return cache.byteSize();
    }

    @Override
    public int q() {
        return q;
    }

    @Override
    public long start(long word, int length) {
        int unpadded = unpaddedLength(word, Math.min(length, q));
        long start = unpadded == 0 ? 0 : Interval.start(ofLastBases(word, unpadded));
        for (int left = stepsFor(unpadded); left > 0; left--) {
            start = bwt.prepend(baseAt(word, left - 1), start);
        }
        return start;
    }

    @Override
    public long end(long word, int length) {
        return length == 0 ? bwt.length() : Interval.end(find(word, Math.min(length, q)));
    }

    /**
     * Returns the string's length without its trailing As. Short suffixes count as padded with A, so the string cut to
     * that length is the first suffix in its interval.
     */
    static int unpaddedLength(long word, int length) {
        return Bases.PER_WORD - Long.numberOfTrailingZeros(word & Bases.firstBases(length)) / 2;
    }

    private long find(long word, int length) {
        long interval = ofLastBases(word, length);
        for (int left = stepsFor(length); left > 0; left--) {
            interval = prepend(baseAt(word, left - 1), interval);
        }
        return interval;
    }

    /**
     * Returns the number of backward search steps that remain after {@link #ofLastBases}, for a string of
     * {@code length} bases.
     */
    int stepsFor(int length) {
        return Math.max(length - cachedLength, 0);
    }

    /**
     * Returns the cached interval of the string's last bases, as many as the cache holds. It is computed on first use.
     */
    long ofLastBases(long word, int length) {
        int skipped = stepsFor(length);
        long end = word << (2 * skipped);
        long slot = ((end >>> 1) | Long.MIN_VALUE) >>> (63 - 2 * (length - skipped));
        long interval = cache.get(slot);
        return interval != 0 ? interval : computeAndCache(slot, end, length - skipped);
    }

    private long computeAndCache(long slot, long word, int length) {
        int base = baseAt(word, 0);
        long interval = length == 1 ? ofBase(base) : prepend(base, ofLastBases(word << 2, length - 1));
        cache.set(slot, interval);
        return interval;
    }

    /** Returns the interval of the suffixes that start with {@code base}. */
    public long ofBase(int base) {
        return Interval.of(bwt.first(base), bwt.first(base + 1));
    }

    /** Returns a mask with a bit for each base that may precede a suffix in a non-empty interval. */
    public int possibleBases(long interval) {
        return bwt.possibleBases(Interval.start(interval), Interval.end(interval));
    }

    /** Loads into the CPU cache what {@link #prepend} will read for each of {@code intervals[from, to)}. */
    public void prefetch(long[] intervals, int from, int to) {
        long sum = 0;
        for (int i = from; i < to; i++) {
            sum += bwt.firstWord(Interval.start(intervals[i])) + bwt.firstWord(Interval.end(intervals[i]));
        }
        bwt.keepAlive(sum);
    }

    /** Given the interval of a string, returns that of {@code base} followed by the string. */
    public long prepend(int base, long interval) {
        return Interval.of(bwt.prepend(base, Interval.start(interval)), bwt.prepend(base, Interval.end(interval)));
    }

    static int baseAt(long word, int offset) {
        return (int) (word >>> (62 - 2 * offset)) & 3;
    }

    Bwt bwt() {
        return bwt;
    }

    @Override
    public void close() {
        cache.close();
    }
}
