package dev.tammar.index.internal.match;

import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.Texts;
import dev.tammar.index.internal.search.Interval;
import dev.tammar.index.internal.search.SeedBatch;
import dev.tammar.index.internal.search.Suffixes;
import java.util.Arrays;

/**
 * Finds maximal exact matches in ascending ranges of one query, by query position. One instance serves one thread.
 *
 * <p>Idea: seeds are taken every {@code step} bases and looked up in batches. Each match is reported by the first seed
 * inside it. A seed's hits are normally few, and each is extended in both directions. For a seed with too many hits
 * that would take quadratic time in tandem repeats. There each possible start is searched separately, and only the
 * left-maximal hits are listed.
 *
 * <p>Cost: O(log n) for each query base and each match at worst.
 */
final class MatchFinder {
    /**
     * Reported in place of a reference position when {@link MatchKind#UNIQUE} matches are sought and a match has
     * several.
     */
    static final long AMBIGUOUS = -1;

    private static final int BATCH = 256;

    private final Index index;
    private final PackedText reference;
    private final Suffixes suffixes;
    private final PackedText query;
    private final MatchKind kind;
    private final LeftContexts contexts;
    private final int minLength;
    private final int seedLength;
    private final int step;
    private final SeedBatch seeds;
    private final MatchingStatistics longest;
    private final long[] seedStarts = new long[BATCH];
    // The current seed's matches. In order, each has its start's offset in the high half and its hit number in the low
    // half, so that sorting orders them by start. lengths is indexed by hit number.
    private final long[] order;
    private final long[] lengths;

    MatchFinder(Index index, PackedText query, SeedSampling sampling, MatchKind kind, LeftContexts contexts) {
        this.index = index;
        this.reference = index.text();
        this.suffixes = index.suffixes();
        this.query = query;
        this.kind = kind;
        this.contexts = contexts;
        minLength = sampling.minLength();
        seedLength = sampling.seedLength();
        step = sampling.step();
        seeds = index.newSeedBatch();
        longest = new MatchingStatistics(index, query);
        order = new long[sampling.maxHits()];
        lengths = new long[sampling.maxHits()];
    }

    /**
     * Reports the matches whose first seed starts in {@code [from, to)} of the query. Some may be contained in a match
     * from an earlier range, which the caller must filter out if it wants only longest matches.
     */
    void find(long from, long to, MatchSink sink) {
        for (long start = seedFrom(from); start < to; ) {
            start = addSeeds(start, to);
            seeds.search();
            followSeeds(sink);
        }
    }

    private long seedFrom(long position) {
        return Math.ceilDiv(position, step) * step;
    }

    /**
     * Fills the batch with the next seeds, skipping runs of N. Returns the query position at which the next batch
     * starts.
     */
    private long addSeeds(long from, long to) {
        seeds.clear();
        long start = from;
        while (start < to && seeds.size() < BATCH) {
            if (query.suffixLength(start, seedLength) == seedLength) {
                seedStarts[seeds.size()] = start;
                seeds.add(query.window(start), seedLength);
                start += step;
            } else {
                start = seedFrom(query.breaks().ends().get(query.breaks().runAtOrAfter(start)));
            }
        }
        return start;
    }

    private void followSeeds(MatchSink sink) {
        for (int seed = 0; seed < seeds.size(); seed++) {
            long interval = seeds.interval(seed);
            if (Interval.size(interval) > order.length) {
                searchStarts(seedStarts[seed], sink);
            } else if (Interval.size(interval) > 0) {
                int count = extendHits(seedStarts[seed], interval);
                if (count > 0) {
                    report(seedStarts[seed], Interval.start(interval), count, sink);
                }
            }
        }
    }

    private int extendHits(long seed, long interval) {
        int count = 0;
        for (int hit = 0; hit < (int) Interval.size(interval); hit++) {
            long position = suffixes.get(Interval.start(interval) + hit);
            int before = Texts.sharedBefore(query, seed, reference, position, step);
            if (before < step) {
                lengths[hit] = before + Texts.sharedAfter(query, seed, reference, position);
                if (lengths[hit] >= minLength) {
                    order[count++] = ((long) (step - before) << 32) | hit;
                }
            }
        }
        return count;
    }

    private void report(long seed, long firstRank, int count, MatchSink sink) {
        Arrays.sort(order, 0, count);
        for (int i = 0; i < count; i++) {
            long before = step - (order[i] >>> 32);
            int hit = (int) order[i];
            boolean tied = false;
            // Unless all matches are wanted, keep only the longest of those that start at the same query position.
            for (; kind != MatchKind.ALL && i + 1 < count && order[i + 1] >>> 32 == order[i] >>> 32; i++) {
                int rival = (int) order[i + 1];
                tied = lengths[rival] == lengths[hit] || (tied && lengths[rival] < lengths[hit]);
                hit = lengths[rival] > lengths[hit] ? rival : hit;
            }
            long position = suffixes.get(firstRank + hit) - before;
            longest.remember(seed - before, position, lengths[hit]);
            sink.accept(seed - before, tied && kind == MatchKind.UNIQUE ? AMBIGUOUS : position, lengths[hit]);
        }
    }

    private void searchStarts(long seed, MatchSink sink) {
        // No match that contains the seed ends later than the longest match that starts at the seed.
        long reach = seed + longest.at(seed, seedLength);
        long last = Math.min(seed, reach - minLength);
        for (long start = seed - Texts.basesBefore(query, seed, step - 1); start <= last; start++) {
            long known = longest.knownEnd();
            if (kind != MatchKind.ALL && known >= reach) {
                return;
            }
            long length = longest.at(start, minLength);
            long anchor = longest.anchor();
            longest.remember(start, anchor, length);
            if (length >= minLength && kind == MatchKind.ALL) {
                listLeftMaximal(start, anchor, length, sink);
            } else if (length >= minLength && start + length > known) {
                boolean tied = kind == MatchKind.UNIQUE && Interval.size(Texts.intervalAt(index, anchor, length)) > 1;
                sink.accept(start, tied ? AMBIGUOUS : anchor, length);
            }
        }
    }

    private void listLeftMaximal(long start, long anchor, long length, MatchSink sink) {
        long interval = Texts.intervalAt(index, anchor, minLength);
        long end = Interval.end(interval);
        int before = Texts.codeBefore(query, start);
        long rank = contexts.nextOther(Interval.start(interval), end, before);
        for (; rank < end; rank = contexts.nextOther(rank + 1, end, before)) {
            long position = suffixes.get(rank);
            sink.accept(start, position, index.lce().between(anchor, position, length));
        }
    }
}
