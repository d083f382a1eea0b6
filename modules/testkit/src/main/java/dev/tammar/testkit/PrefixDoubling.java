package dev.tammar.testkit;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A test oracle that gives the same suffix array as {@link BruteForce#suffixArray}, but is fast enough for megabases.
 *
 * <p>Idea: every letter other than A, C, G and T becomes a unique symbol, below A and ordered by position. The ranks by
 * the first 2h symbols then follow from pairs of ranks by the first h (Manber and Myers), with two counting sorts per
 * round.
 *
 * <p>Cost: O(n log L) time for a longest repeat of L.
 */
public final class PrefixDoubling {
    private PrefixDoubling() {}

    public static int[] suffixArray(String text) {
        int length = text.length() + 1;
        int[] rank = new int[length];
        Arrays.setAll(rank, i -> BruteForce.rank(text, i) < 0 ? i : length + BruteForce.rank(text, i));
        int[] order = IntStream.range(0, length).toArray();
        int[] ranks = rank;
        int distinct = 0;
        for (int half = 1; distinct < length; half *= 2) {
            int[] first = ranks;
            int[] second = shifted(first, half);
            order = sortedBy(first, sortedBy(second, order));
            ranks = new int[length];
            distinct = 1;
            for (int i = 1; i < length; i++) {
                if (first[order[i]] != first[order[i - 1]] || second[order[i]] != second[order[i - 1]]) {
                    distinct++;
                }
                ranks[order[i]] = distinct - 1;
            }
        }
        return Arrays.stream(order).filter(i -> BruteForce.rank(text, i) >= 0).toArray();
    }

    /**
     * Returns the rank {@code distance} positions after each position. Past the end it is 0, which is harmless, as a
     * prefix that reaches the last symbol is already unique.
     */
    private static int[] shifted(int[] ranks, int distance) {
        int from = Math.min(distance, ranks.length);
        return Arrays.copyOfRange(ranks, from, from + ranks.length);
    }

    private static int[] sortedBy(int[] keys, int[] items) {
        int[] starts = new int[keys.length + Dna.BASES.length() + 1];
        for (int key : keys) {
            starts[key + 1]++;
        }
        for (int key = 1; key < starts.length; key++) {
            starts[key] += starts[key - 1];
        }
        int[] sorted = new int[items.length];
        for (int item : items) {
            sorted[starts[keys[item]]++] = item;
        }
        return sorted;
    }
}
