package dev.tammar.index.internal.search;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.lce.Lce;
import dev.tammar.index.internal.lce.WordLce;

/**
 * Finds the suffixes that start with a pattern. One instance serves one thread.
 *
 * <p>Idea: the q-mer table narrows the array, and binary search does the rest. The search remembers its anchor: the
 * suffix with the longest match so far. One LCE query with the anchor tells whether another suffix matches less, so the
 * part of the pattern that already matched is not read again.
 *
 * <p>Cost: O(m / 32 + log n) for a pattern of m bases.
 */
public final class ExactSearch {
    /** Below this match length, comparing the bases again is cheaper than an LCE query. */
    private static final int REREAD_BASES = 2 * Bases.PER_WORD;

    private final PackedText text;
    private final Suffixes suffixes;
    private final QmerTable table;
    private final Lce lce;

    private PackedQuery query = new PackedQuery();
    private int offset;
    private int length;
    private long anchor;
    private int anchorLength;

    public ExactSearch(PackedText text, Suffixes suffixes, QmerTable table, Lce lce) {
        this.text = text;
        this.suffixes = suffixes;
        this.table = table;
        this.lce = lce;
    }

    /** Returns the suffix array {@link Interval} of the whole pattern. Its size is the number of occurrences. */
    public long find(PackedQuery pattern) {
        return find(pattern, 0, pattern.length());
    }

    /**
     * Returns the suffix array {@link Interval} of the {@code count} letters of {@code pattern} that start at
     * {@code from}.
     */
    public long find(PackedQuery pattern, int from, int count) {
        if (pattern.basesFrom(from, count) < count) {
            return Interval.EMPTY;
        }
        begin(pattern, from, count, 0, 0);
        long word = pattern.window(from);
        long end = table.end(word, count);
        long start = firstAbove(-1, table.start(word, count), end);
        return anchorLength < count ? Interval.EMPTY : Interval.of(start, firstAbove(0, start, end));
    }

    /**
     * Returns the length of the longest match that starts at offset {@code from} of the query. {@link #anchor} then
     * gives one text position of it.
     *
     * @param bases the number of consecutive A, C, G and T that start at {@code from}
     * @param knownLength the number of bases already known to match at {@code knownPosition}, which are not compared
     *     again
     */
    public int longestMatch(PackedQuery pattern, int from, int bases, long knownPosition, int knownLength) {
        begin(pattern, from, bases, knownPosition, knownLength);
        if (knownLength < bases) {
            // The longest match is next to where the pattern would sort, which may be just outside its q-mer's
            // interval.
            long word = pattern.window(from);
            long start = Math.max(table.start(word, bases) - 1, 0);
            firstAbove(-1, start, Math.min(table.end(word, bases) + 1, suffixes.length()));
        }
        return anchorLength;
    }

    /** Returns one text position of the match that {@link #longestMatch} last found. */
    public long anchor() {
        return anchor;
    }

    private void begin(PackedQuery pattern, int from, int count, long knownPosition, int knownLength) {
        query = pattern;
        offset = from;
        length = count;
        anchor = knownPosition;
        anchorLength = knownLength;
    }

    /**
     * Binary search: returns the first rank in {@code [from, to)} for whose suffix {@link #compare} exceeds
     * {@code sign}.
     */
    private long firstAbove(int sign, long from, long to) {
        while (from < to) {
            long middle = (from + to) >>> 1;
            if (compare(suffixes.get(middle)) > sign) {
                to = middle;
            } else {
                from = middle + 1;
            }
        }
        return from;
    }

    /** Returns 0 if the suffix starts with the pattern, -1 if it sorts before it, and 1 if it sorts after. */
    private int compare(long suffix) {
        int matched = anchorLength < REREAD_BASES ? 0 : (int) lce.between(anchor, suffix, anchorLength);
        if (anchorLength < REREAD_BASES || matched == anchorLength) {
            matched += WordLce.between(query, offset + matched, text, suffix + matched, length - matched);
        }
        if (matched > anchorLength) {
            anchor = suffix;
            anchorLength = matched;
        }
        if (matched == length) {
            return 0;
        }
        long next = suffix + matched;
        return text.isBase(next) && text.base(next) > query.code(offset + matched) ? 1 : -1;
    }
}
