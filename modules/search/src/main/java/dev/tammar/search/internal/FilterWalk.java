package dev.tammar.search.internal;

import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.search.Interval;
import dev.tammar.index.internal.search.QmerTable;
import dev.tammar.index.internal.search.SeedBatch;
import dev.tammar.index.internal.search.Suffixes;
import java.util.function.Supplier;

/**
 * Finds candidate positions by walking the suffix array as a trie, following only the branches that a
 * {@link SuffixFilter} allows.
 *
 * <p>Idea: down to depth q the walk just lists strings, whose intervals are then read from the q-mer table in batches.
 * An interval that is still large is split by its next base, using the table if it reaches that deep and otherwise
 * binary search. A small interval is verified directly.
 */
final class FilterWalk {
    private static final int BATCH = 256;

    /**
     * An interval with more suffixes than this is split by its next base, if the index's lookup table reaches that
     * deep. Such a split costs less than finding the genome positions of this many suffixes.
     */
    private static final int SPLIT_BY_TABLE_ABOVE = 4;

    private final PackedText text;
    private final Suffixes suffixes;
    private final QmerTable table;
    private final int q;
    private final int splitAbove;
    private final Candidates candidates;

    // Intervals are split while the listing of strings is still under way, so each needs its own automaton.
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

    /**
     * Finds the suffixes that match the pattern from {@code piece} on, allowing one more difference for each later
     * piece, and passes each once to the verifier. Some that do not match may be passed too.
     */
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

    /**
     * Runs the suffix filter {@link #splitter} over the first {@code depth} bases of {@code word}. Returns whether they
     * already match all of the pattern that the filter covers.
     */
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

    /**
     * Returns the first rank in {@code [from, to)} whose suffix has {@code base} or a greater base at offset
     * {@code depth}. A suffix that ends before that offset is treated as having A there, as in the index's lookup
     * table.
     */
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
