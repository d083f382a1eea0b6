package dev.tammar.index.internal.search;

import dev.tammar.core.internal.memory.LongArray;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.bwt.Bwt;

/**
 * Finds the interval of up to 32 bases in a compact index, and so stands in for the q-mer table. Threads may share it.
 *
 * <p>Idea: a string's interval follows from that of the string without its first base. Those of short strings are
 * kept once they are worked out, so a search starts from its last bases. Threads that race write the same word.
 *
 * <p>An absent string has an empty interval, at the rank where it would be.
 */
public final class BackwardSearch implements QmerTable {
    private static final int LONGEST_KEPT = 11;

    private final Bwt bwt;
    private final int q;
    private final int keptLength;

    /** By a 1 followed by a string's bases, its interval; or 0 if that is not known yet. */
    private final LongArray kept;

    public BackwardSearch(Bwt bwt) {
        this.bwt = bwt;
        q = QmerTable.qFor(bwt.length());
        keptLength = Math.clamp(q - 2L, 1, LONGEST_KEPT);
        kept = LongArray.allocate(2L << (2 * keptLength));
    }

    @Override
    public SeedBatch newSeedBatch(PackedText text, Suffixes suffixes) {
        return new BackwardSeedBatch(text, suffixes, this);
    }

    @Override
    public long ownBytes() {
        return kept.byteSize();
    }

    @Override
    public int q() {
        return q;
    }

    @Override
    public int reach() {
        return Bases.PER_WORD;
    }

    @Override
    public long start(long word, int length) {
        return deepStart(word, Math.min(length, q));
    }

    @Override
    public long deepStart(long word, int length) {
        int unpadded = unpaddedLength(word, length);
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

    /** The length less the A's at the end. The string cut to that is the least suffix that pads to the whole. */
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

    /** How many of a string's bases lie before those of {@link #ofLastBases}. */
    int stepsFor(int length) {
        return Math.max(length - keptLength, 0);
    }

    /** The interval of the longest end of a string that is kept. */
    long ofLastBases(long word, int length) {
        int skipped = stepsFor(length);
        long end = word << (2 * skipped);
        long slot = ((end >>> 1) | Long.MIN_VALUE) >>> (63 - 2 * (length - skipped));
        long interval = kept.get(slot);
        return interval != 0 ? interval : keep(slot, end, length - skipped);
    }

    private long keep(long slot, long word, int length) {
        int base = baseAt(word, 0);
        long interval = length == 1
                ? Interval.of(bwt.first(base), bwt.first(base + 1))
                : prepend(base, ofLastBases(word << 2, length - 1));
        kept.set(slot, interval);
        return interval;
    }

    private long prepend(int base, long interval) {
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
        kept.close();
    }
}
