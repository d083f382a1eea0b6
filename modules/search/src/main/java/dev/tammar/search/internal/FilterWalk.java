package dev.tammar.search.internal;

import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.search.Interval;
import dev.tammar.index.internal.search.QmerTable;
import dev.tammar.index.internal.search.SeedBatch;
import dev.tammar.index.internal.search.Suffixes;
import java.util.function.Supplier;

/**
 * Walks the suffix array as a trie, under one {@link SuffixFilter}.
 *
 * <p>Idea: down to depth q the walk only enumerates strings, as the q-mer table has their intervals, which are then read in
 * batches. An interval that is still large is split, by the table if it reaches so far or else by binary
 * search. A small one is verified as it is.
 */
final class FilterWalk {
    private static final int BATCH = 256;

    /** A table that reaches past q splits an interval for less than it takes to locate so many suffixes. */
    private static final int SPLIT_BY_TABLE_ABOVE = 4;

    private final PackedText text;
    private final Suffixes suffixes;
    private final QmerTable table;
    private final int q;
    private final int splitAbove;
    private final Candidates candidates;

    // A batch is read in the midst of enumerating, so the two need an automaton each.
    private final SuffixFilter enumerator;
    private final SuffixFilter splitter;

    private final SeedBatch strings;

    FilterWalk(Index index, int splitAbove, Candidates candidates, Supplier<SuffixFilter> filters) {
        enumerator = filters.get();
        splitter = filters.get();
        text = index.text();
        suffixes = index.suffixes();
        table = index.qmerTable();
        q = table.q();
        strings = index.newSeedBatch();
        this.splitAbove = table.reach() > q ? Math.min(splitAbove, SPLIT_BY_TABLE_ABOVE) : splitAbove;
        this.candidates = candidates;
    }

    /** Proposes every suffix that passes the filter from a piece on, and others, each once. */
    void walk(Pattern pattern, Scheme scheme, int piece) {
        enumerator.set(pattern, scheme, piece);
        splitter.set(pattern, scheme, piece);
        enumerate(0, 0);
        flush();
    }

    private void enumerate(long word, int depth) {
        for (int base = 0; base < 4; base++) {
            long states = enumerator.step(depth, base);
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
                split(strings.word(i), strings.length(i), Interval.start(bucket), Interval.end(bucket));
            } else {
                candidates.add(Interval.start(bucket), Interval.end(bucket));
            }
        }
        strings.clear();
    }

    /** Takes the splitter along a word. */
    private boolean isAccepted(long word, int depth) {
        long states = 0;
        for (int i = 0; i < depth; i++) {
            states = splitter.step(i, (int) (word >>> (62 - 2 * i)) & 3);
        }
        return splitter.accepts(states);
    }

    private void split(long word, int depth, long from, long to) {
        long start = from;
        boolean isStartKnown = true;
        for (int base = 0; base < 4; base++) {
            long states = splitter.step(depth, base);
            if (states != 0) {
                start = isStartKnown ? start : firstFrom(word, depth, base, start, to);
                long end = base == 3 ? to : firstFrom(word, depth, base + 1, start, to);
                if (end - start > splitAbove && depth + 1 < SuffixFilter.MAX_DEPTH && !splitter.accepts(states)) {
                    split(withBase(word, depth, base), depth + 1, start, end);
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

    /** The first rank with this base or a later one at this depth. As in the table, a short suffix goes on with A. */
    private long firstFrom(long word, int depth, int base, long from, long to) {
        if (depth < table.reach()) {
            return table.deepStart(withBase(word, depth, base), depth + 1);
        }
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
