package dev.tammar.index.internal.search;

import dev.tammar.core.internal.text.PackedText;

/**
 * For each string of q bases, the rank at which its suffixes start.
 *
 * <p>A suffix shorter than q counts as padded with A, so it lies at the front of an interval that it does not match.
 */
public interface QmerTable extends AutoCloseable {
    int MAX_Q = 14;

    /** The greatest q, from 1 to 14, whose table has at most an entry for three suffixes. */
    static int qFor(long suffixCount) {
        return Math.clamp((63 - Long.numberOfLeadingZeros(suffixCount / 3)) / 2, 1, MAX_Q);
    }

    static long entries(int q) {
        return (1L << (2 * q)) + 1;
    }

    int q();

    /** No suffix before this rank starts with the first {@code length} bases of the word. */
    long start(long word, int length);

    /** No suffix from this rank on starts with the first {@code length} bases of the word. */
    long end(long word, int length);

    /** The most bases that {@link #deepStart} looks at. */
    default int reach() {
        return q();
    }

    /** As {@link #start}, but it goes on past q if the table can. */
    default long deepStart(long word, int length) {
        return start(word, length);
    }

    default SeedBatch newSeedBatch(PackedText text, Suffixes suffixes) {
        return new SeedBatch(text, suffixes, this);
    }

    /** The most memory that it takes beside the index's file. */
    default long ownBytes() {
        return 0;
    }

    @Override
    default void close() {}
}
