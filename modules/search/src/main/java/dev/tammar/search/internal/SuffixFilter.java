package dev.tammar.search.internal;

import dev.tammar.core.internal.text.Bases;
import java.util.Arrays;

/**
 * The automaton of one suffix filter. It matches genome bases against the pattern from one piece on, and allows one
 * more difference for each piece that it passes.
 *
 * <p>Idea: for each number of differences there is one word, whose bit p says that the bases read so far can match p
 * letters of the pattern. The words of every depth are kept, so that a walk of the index can backtrack.
 *
 * <p>Source: Kärkkäinen and Na, "Faster filters for approximate string matching", ALENEX 2007.
 */
sealed class SuffixFilter permits BulgeFilter {
    static final int MAX_DEPTH = Bases.PER_WORD;
    static final int MAX_LETTERS = 48;

    final long[] matching = new long[4];
    final long[] mayMismatch = new long[MAX_LETTERS];
    private final long[] mayInsert = new long[MAX_LETTERS];
    private final long[] mayDelete = new long[MAX_LETTERS];
    final long[] states = new long[(MAX_DEPTH + 1) * MAX_LETTERS];
    int levels;
    private long goal;

    /** Sets up the automaton to match the pattern from the start of piece {@code first} on. */
    void set(Pattern pattern, Scheme scheme, int first) {
        int start = scheme.start(first);
        int letters = Math.min(MAX_LETTERS, scheme.reach(first) - start);
        Arrays.fill(matching, 0);
        long free = 0;
        for (int i = 0; i < letters; i++) {
            for (int base = 0; base < 4; base++) {
                matching[base] |= (long) ((pattern.bases(start + i) >>> base) & 1) << i;
            }
            free |= pattern.isFree(start + i) ? 1L << i : 0;
        }
        goal = 1L << letters;
        states[0] = 1;
        for (levels = 1; first + levels < scheme.pieces() && scheme.start(first + levels) < start + letters; levels++) {
            long reached = -1L << (scheme.start(first + levels) - start);
            mayMismatch[levels] = free & reached;
            mayInsert[levels] = pattern.edits ? free & reached : 0;
            mayDelete[levels] = pattern.edits ? (free | (free << 1)) & reached : 0;
            states[levels] = 0;
        }
    }

    /**
     * Advances the automaton by {@code base}, which follows {@code depth} earlier bases. Returns the union of its
     * states, which is 0 if no match is possible any more.
     */
    long step(int depth, int base) {
        int from = depth * levels;
        int to = from + levels;
        long matches = matching[base];
        long before = states[from];
        long after = (before & matches) << 1;
        long all = after;
        states[to] = after;
        for (int level = 1; level < levels; level++) {
            long own = states[from + level];
            after = (((own & matches) | (before & mayMismatch[level]) | (after & mayInsert[level])) << 1)
                    | (before & mayDelete[level]);
            states[to + level] = after;
            all |= after;
            before = own;
        }
        return all;
    }

    /**
     * Whether the bases read so far match all of the pattern that this filter covers. {@code all} is the set of states
     * that {@link #step} returned.
     */
    final boolean accepts(long all) {
        return (all & goal) != 0;
    }
}
