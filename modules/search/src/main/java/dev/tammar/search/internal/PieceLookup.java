package dev.tammar.search.internal;

import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.search.ExactSearch;
import dev.tammar.index.internal.search.Interval;
import dev.tammar.index.internal.search.SeedBatch;

/**
 * Looks up all pieces of a pattern as exact seeds, in one batch. For a piece with ambiguity codes, the seed is its
 * longest run of A, C, G and T.
 */
final class PieceLookup {
    /**
     * A long seed is first looked up by its first 31 bases. If that gives at most this many hits, they are verified
     * without looking up the rest.
     */
    private static final int FEW = 4;

    private final SeedBatch batch;
    private final ExactSearch search;
    private final int q;
    private long[] intervals = new long[0];

    /**
     * For each piece of the pattern, the offset where its exact seed starts. It is -1 if ambiguity codes leave the
     * piece no usable seed, so that it needs a {@link FilterWalk}.
     */
    private int[] offsets = new int[0];

    PieceLookup(Index index) {
        batch = index.newSeedBatch();
        search = index.newSearch();
        q = index.qmerTable().q();
    }

    /**
     * Returns the length of the exact seed for one piece of the pattern: its longest run of A, C, G and T. Returns 0 if
     * ambiguity codes cut that run below {@code q} bases, as walking the index with the codes is then more selective.
     */
    static int seedLength(Pattern pattern, Scheme scheme, int piece, int q) {
        int start = longestRun(pattern, scheme, piece);
        int bases = pattern.packed.basesFrom(start, scheme.end(piece) - start);
        return bases >= Math.min(q, scheme.end(piece) - scheme.start(piece)) ? bases : 0;
    }

    private static int longestRun(Pattern pattern, Scheme scheme, int piece) {
        int best = scheme.start(piece);
        int longest = 0;
        for (int at = best; pattern.packed.hasOthers() && at < scheme.end(piece); ) {
            int bases = pattern.packed.basesFrom(at, scheme.end(piece) - at);
            if (bases > longest) {
                best = at;
                longest = bases;
            }
            at += bases + 1;
        }
        return best;
    }

    /** Looks up the exact seed of each piece of the pattern, and returns their total number of hits. */
    long find(Pattern pattern, Scheme scheme) {
        if (intervals.length < scheme.pieces()) {
            intervals = new long[scheme.pieces()];
            offsets = new int[scheme.pieces()];
        }
        batch.clear();
        for (int piece = 0; piece < scheme.pieces(); piece++) {
            int length = seedLength(pattern, scheme, piece, q);
            offsets[piece] = length == 0 ? -1 : longestRun(pattern, scheme, piece);
            if (length > 0) {
                batch.add(pattern.packed.window(offsets[piece]), Math.min(length, SeedBatch.MAX_LENGTH));
            }
        }
        batch.search();
        long places = 0;
        for (int piece = 0, seed = 0; piece < scheme.pieces(); piece++) {
            if (offsets[piece] >= 0) {
                intervals[piece] = narrowed(batch.interval(seed++), pattern, scheme, piece);
                places += Interval.size(intervals[piece]);
            }
        }
        return places;
    }

    private long narrowed(long interval, Pattern pattern, Scheme scheme, int piece) {
        int length = Interval.size(interval) > FEW ? seedLength(pattern, scheme, piece, q) : 0;
        return length > SeedBatch.MAX_LENGTH ? search.find(pattern.packed, offsets[piece], length) : interval;
    }

    /**
     * Returns the offset in the pattern where the exact seed of {@code piece} starts, or -1 if it has none. Call it
     * after {@link #find}.
     */
    int offset(int piece) {
        return offsets[piece];
    }

    long interval(int piece) {
        return intervals[piece];
    }
}
