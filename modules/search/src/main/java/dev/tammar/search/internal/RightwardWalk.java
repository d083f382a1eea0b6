package dev.tammar.search.internal;

import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.search.Interval;
import dev.tammar.index.internal.search.SeedBatch;
import dev.tammar.index.internal.search.Suffixes;
import java.util.function.Supplier;

/**
 * The {@link FilterWalk} of a full index, which appends bases to strings and narrows their suffix array intervals.
 *
 * <p>Idea: down to depth q the walk just lists strings, whose intervals are then read from the q-mer table in batches.
 * An interval that is still large is split by its next base, using binary search.
 * A small interval is verified directly.
 */
final class RightwardWalk implements FilterWalk {
    private static final int BATCH = 256;

    /** The number of slots in each {@link SuffixFilter}. The string of length d is kept in slot d. */
    private static final int SLOTS = SuffixFilter.MAX_DEPTH + 1;

    private final PackedText text;
    private final Suffixes suffixes;
    private final int q;
    private final int splitAbove;
    private final Candidates candidates;

    // Intervals are split while the listing of strings is still under way, so each needs its own automaton.
    private final SuffixFilter enumerator;
    private final SuffixFilter splitter;

    private final SeedBatch strings;

    RightwardWalk(Index index, int splitAbove, Candidates candidates, Supplier<SuffixFilter> filters) {
        enumerator = filters.get();
        splitter = filters.get();
        text = index.text();
        suffixes = index.suffixes();
        q = index.qmerTable().q();
        strings = index.newSeedBatch();
        this.splitAbove = splitAbove;
        this.candidates = candidates;
    }

    @Override
    public void walk(Pattern pattern, Scheme scheme, int piece) {
        enumerator.set(pattern, scheme, piece, SLOTS);
        splitter.set(pattern, scheme, piece, SLOTS);
        candidates.begin(scheme, piece, scheme.start(piece));
        enumerate(0, 0);
        flush();
    }

    private void enumerate(long word, int depth) {
        for (int base = 0; base < 4; base++) {
            long states = enumerator.step(depth, depth + 1, base);
            if (states == 0) {
                continue;
            }
            long longer = withBase(word, depth, base);
            if (depth + 1 < q && !enumerator.accepts(states)) {
                enumerate(longer, depth + 1);
            } else {
                strings.add(longer, depth + 1);
                if (strings.size() == BATCH) {
                    flush();
                }
            }
        }
    }

    private void flush() {
        strings.readTable();
        for (int i = 0; i < strings.size(); i++) {
            long bucket = strings.bucket(i);
            if (Interval.size(bucket) > splitAbove && !isAccepted(strings.word(i), strings.length(i))) {
                split(strings.length(i), Interval.start(bucket), Interval.end(bucket));
            } else {
                candidates.add(Interval.start(bucket), Interval.end(bucket));
            }
        }
        strings.clear();
    }

    /**
     * Runs the suffix filter {@link #splitter} over the first {@code depth} bases of {@code word}. Returns whether they
     * already match all of the pattern that the filter covers.
     */
    private boolean isAccepted(long word, int depth) {
        long states = 0;
        for (int i = 0; i < depth; i++) {
            states = splitter.step(i, i + 1, (int) (word >>> (62 - 2 * i)) & 3);
        }
        return splitter.accepts(states);
    }

    private void split(int depth, long from, long to) {
        long start = from;
        boolean isStartKnown = true;
        for (int base = 0; base < 4; base++) {
            long states = splitter.step(depth, depth + 1, base);
            if (states != 0) {
                start = isStartKnown ? start : firstFrom(depth, base, start, to);
                long end = base == 3 ? to : firstFrom(depth, base + 1, start, to);
                if (end - start > splitAbove && depth + 1 < SuffixFilter.MAX_DEPTH && !splitter.accepts(states)) {
                    split(depth + 1, start, end);
                } else {
                    candidates.add(start, end);
                }
                start = end;
            }
            isStartKnown = states != 0;
        }
    }

    private static long withBase(long word, int depth, int base) {
        return word | ((long) base << (62 - 2 * depth));
    }

    /**
     * Returns the first rank in {@code [from, to)} whose suffix has {@code base} or a greater base at offset
     * {@code depth}. A suffix that ends before that offset is treated as having A there, as in the index's lookup
     * table.
     */
    private long firstFrom(int depth, int base, long from, long to) {
        while (from < to) {
            long middle = (from + to) >>> 1;
            long suffix = suffixes.get(middle);
            if (text.suffixLength(suffix, depth + 1) > depth && text.base(suffix + depth) >= base) {
                to = middle;
            } else {
                from = middle + 1;
            }
        }
        return from;
    }
}
