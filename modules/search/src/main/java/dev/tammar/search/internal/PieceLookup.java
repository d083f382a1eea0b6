package dev.tammar.search.internal;

import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.search.ExactSearch;
import dev.tammar.index.internal.search.Interval;
import dev.tammar.index.internal.search.SeedBatch;

/** Looks up the pieces of a pattern exactly, all at once. A piece with wildcards goes by its longest run of bases. */
final class PieceLookup {
    /** Up to so many places of a long seed's first bases are quicker to verify than to narrow. */
    private static final int FEW = 4;

    private final SeedBatch batch;
    private final ExactSearch search;
    private final int q;
    private long[] intervals = new long[0];

    /** For each piece, where its seed starts; -1 if it has none and must be walked. */
    private int[] offsets = new int[0];

    PieceLookup(Index index) {
        batch = index.newSeedBatch();
        search = index.newSearch();
        q = index.qmerTable().q();
    }

    /** The length of a piece's seed; 0 if wildcards leave none that is as telling as a walk to depth q. */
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

    /** Finds the seeds, and returns how many places they have in all. */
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

    /** Where in the pattern a piece's seed starts, after {@link #find}; -1 if it has none. */
    int offset(int piece) {
        return offsets[piece];
    }

    long interval(int piece) {
        return intervals[piece];
    }
}
