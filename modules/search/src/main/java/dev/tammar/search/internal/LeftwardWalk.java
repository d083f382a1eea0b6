package dev.tammar.search.internal;

import dev.tammar.index.internal.search.BackwardSearch;
import dev.tammar.index.internal.search.Interval;
import java.util.Arrays;

/**
 * The {@link FilterWalk} of a compact index, which prepends bases to strings by backward search.
 *
 * <p>Idea: locating one suffix takes about eight cache misses, while prepending a base to a whole interval takes one or
 * two and usually rules the string out. So a string is followed until it has matched all that the filter covers, and
 * only then located. The strings of each length wait until there is a batch of them, so that their misses overlap.
 */
final class LeftwardWalk implements FilterWalk {
    /**
     * The most strings of one length that wait to be extended. Strings of length d use the slots from {@code d * BATCH}
     * on.
     */
    private static final int BATCH = 64;

    private static final int SLOTS = (SuffixFilter.MAX_DEPTH + 1) * BATCH;

    private final BackwardSearch search;
    private final Candidates candidates;
    private final SuffixFilter filter;

    /** The suffix array interval of the string in each slot. */
    private final long[] intervals = new long[SLOTS];

    /** For each length, the number of strings that wait to be extended. */
    private final int[] waiting = new int[SuffixFilter.MAX_DEPTH + 1];

    /** The pattern offset at which the strings of this walk end. */
    private int endOffset;

    LeftwardWalk(BackwardSearch search, Candidates candidates, SuffixFilter filter) {
        this.search = search;
        this.candidates = candidates;
        this.filter = filter;
    }

    @Override
    public void walk(Pattern pattern, Scheme scheme, int piece) {
        filter.set(pattern, scheme, piece, SLOTS);
        endOffset = scheme.end(piece);
        candidates.begin(scheme, piece, endOffset);
        Arrays.fill(waiting, 0);
        for (int base = 0; base < 4; base++) {
            long states = filter.step(0, freeSlot(1), base);
            if (states != 0) {
                add(1, states, search.ofBase(base));
            }
        }
        for (int length = 1; length < SuffixFilter.MAX_DEPTH; length++) {
            extendAll(length);
        }
    }

    /** Extends all the waiting strings of one length. Longer strings are extended too whenever their batch is full. */
    private void extendAll(int length) {
        int count = waiting[length];
        if (count == 0) {
            return;
        }
        int first = length * BATCH;
        search.prefetch(intervals, first, first + count);
        for (int slot = first; slot < first + count; slot++) {
            if (waiting[length + 1] > BATCH - 4) {
                extendAll(length + 1);
            }
            extend(slot, length + 1);
        }
        waiting[length] = 0;
    }

    private void extend(int parent, int childLength) {
        for (int bases = search.possibleBases(intervals[parent]); bases != 0; bases &= bases - 1) {
            int base = Integer.numberOfTrailingZeros(bases);
            long states = filter.step(parent, freeSlot(childLength), base);
            if (states != 0) {
                add(childLength, states, search.prepend(base, intervals[parent]));
            }
        }
    }

    private int freeSlot(int length) {
        return length * BATCH + waiting[length];
    }

    /**
     * Reports the string in the free slot as a candidate if the filter accepts it, and otherwise queues it to be
     * extended.
     */
    private void add(int length, long states, long interval) {
        int slot = freeSlot(length);
        boolean isAccepted = filter.accepts(states);
        if (Interval.size(interval) == 0 || (isAccepted && filter.belongsToShorterFilter(slot))) {
            return;
        }
        if (isAccepted || length == SuffixFilter.MAX_DEPTH) {
            candidates.moveTo(endOffset - length);
            candidates.add(Interval.start(interval), Interval.end(interval));
        } else {
            intervals[slot] = interval;
            waiting[length]++;
        }
    }
}
