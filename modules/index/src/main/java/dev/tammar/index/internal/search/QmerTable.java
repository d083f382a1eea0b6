package dev.tammar.index.internal.search;

import dev.tammar.core.internal.text.PackedText;

/**
 * A lookup table from each string of q bases (a q-mer) to the suffix array rank at which its suffixes start.
 *
 * <p>A suffix shorter than q counts as padded with A, so it lies at the front of an interval that it does not match.
 */
public interface QmerTable extends AutoCloseable {
    int MAX_Q = 14;

    /** Returns the greatest q, from 1 to 14, for which the table has at most one entry for every three suffixes. */
    static int qFor(long suffixCount) {
        return Math.clamp((63 - Long.numberOfLeadingZeros(suffixCount / 3)) / 2, 1, MAX_Q);
    }

    static long entries(int q) {
        return (1L << (2 * q)) + 1;
    }

    int q();

    /**
     * Returns a lower bound on the ranks of the suffixes that start with the first {@code length} bases of
     * {@code word}.
     */
    long start(long word, int length);

    /**
     * Returns an exclusive upper bound on the ranks of the suffixes that start with the first {@code length} bases of
     * {@code word}.
     */
    long end(long word, int length);

    default SeedBatch newSeedBatch(PackedText text, Suffixes suffixes) {
        return new SeedBatch(text, suffixes, this);
    }

    /** Returns the memory that the table may allocate in addition to the index file. */
    default long ownBytes() {
        return 0;
    }

    @Override
    default void close() {}
}
