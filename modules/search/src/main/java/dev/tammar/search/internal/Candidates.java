package dev.tammar.search.internal;

import dev.tammar.index.internal.search.Suffixes;

/**
 * Converts suffix array intervals into batches of candidate start positions for a {@link Verifier}.
 *
 * <p>Idea: list the ranks first, and then look them all up in a loop with no branch, so that the cache misses overlap.
 */
final class Candidates {
    /**
     * Ranks are written to the batch this many at a time, even if fewer are needed. That avoids an unpredictable branch
     * for short intervals.
     */
    private static final int STRIDE = 8;

    private final Suffixes suffixes;
    private final long[] batch = new long[Verifier.BATCH + STRIDE];
    private final Verifier verifier;
    private Scheme scheme = new Scheme(Plan.SEEDS, false, 0);
    private int piece;
    private int offset;
    private int size;

    Candidates(Suffixes suffixes, Verifier verifier) {
        this.suffixes = suffixes;
        this.verifier = verifier;
    }

    /**
     * Prepares for the hits of one piece of the pattern. The suffixes that are added next match the pattern from offset
     * {@code nextOffset} on.
     */
    void begin(Scheme nextScheme, int nextPiece, int nextOffset) {
        offset = nextOffset;
        scheme = nextScheme;
        piece = nextPiece;
    }

    /** Changes the pattern offset from which the suffixes that are added next match. */
    void moveTo(int nextOffset) {
        if (nextOffset != offset) {
            flush();
            offset = nextOffset;
        }
    }

    void add(long fromRank, long toRank) {
        for (long rank = fromRank; rank < toRank; rank += STRIDE) {
            for (int i = 0; i < STRIDE; i++) {
                batch[size + i] = rank + i;
            }
            size += (int) Math.min(STRIDE, toRank - rank);
            if (size > Verifier.BATCH - STRIDE) {
                flush();
            }
        }
    }

    void flush() {
        if (size > 0) {
            suffixes.locate(batch, size);
            verifier.verify(batch, keepWanted(), scheme, piece);
            size = 0;
        }
    }

    private int keepWanted() {
        long lowest = verifier.lowest;
        long limit = verifier.limit();
        int kept = 0;
        for (int i = 0; i < size; i++) {
            long origin = batch[i] - offset;
            batch[kept] = origin;
            kept += (int) (((origin - limit) & ~(origin - lowest)) >>> 63);
        }
        return kept;
    }
}
