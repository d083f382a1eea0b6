package dev.tammar.search.internal;

import dev.tammar.core.internal.text.Bases;
import java.util.Arrays;

/**
 * The automaton of one suffix filter. It matches genome bases against the pattern from one piece on, and allows one
 * more difference for each piece that it passes.
 *
 * <p>Idea: for each number of differences there is one word, whose bit p says that the bases read so far can match p
 * letters of the pattern. The words are kept in numbered slots, one for each string that a walk of the index may
 * still extend. Slot 0 is the empty string. The {@link Scheme} says in which direction the pattern is read.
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
    long[] states = new long[0];
    int levels;
    private long goal;
    private boolean countsExactly;

    /** Sets up the automaton to match the pattern from piece {@code first} on, with room for {@code slots} strings. */
    void set(Pattern pattern, Scheme scheme, int first, int slots) {
        int letters = Math.min(MAX_LETTERS, scheme.lettersFrom(first));
        Arrays.fill(matching, 0);
        long free = 0;
        for (int i = 0; i < letters; i++) {
            int offset = scheme.offsetOf(first, i);
            for (int base = 0; base < 4; base++) {
                matching[base] |= (long) ((pattern.bases(offset) >>> base) & 1) << i;
            }
            free |= pattern.isFree(offset) ? 1L << i : 0;
        }
        goal = 1L << letters;
        countsExactly = pattern.drift() == 0 && letters == scheme.lettersFrom(first);
        for (levels = 1; scheme.lettersIn(first, levels) < letters; levels++) {
            long reached = -1L << scheme.lettersIn(first, levels);
            mayMismatch[levels] = free & reached;
            mayInsert[levels] = pattern.edits ? free & reached : 0;
            mayDelete[levels] = pattern.edits ? (free | (free << 1)) & reached : 0;
        }
        if (states.length < slots * levels) {
            states = new long[slots * levels];
        }
        Arrays.fill(states, 0, levels, 0);
        states[0] = 1;
    }

    /**
     * Extends the string in slot {@code parent} by {@code base}, into slot {@code child}. Returns the union of its
     * states, which is 0 if no match is possible any more.
     */
    long step(int parent, int child, int base) {
        int from = parent * levels;
        int to = child * levels;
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

    /**
     * Whether the accepted string in {@code slot} has fewer mismatches than this filter allows. A filter that covers
     * fewer pieces then finds the same sites, and is the one that reports them.
     */
    final boolean belongsToShorterFilter(int slot) {
        return countsExactly && states[slot * levels + levels - 1] == 0;
    }
}
