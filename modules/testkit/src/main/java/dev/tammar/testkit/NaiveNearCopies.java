package dev.tammar.testkit;

import java.util.Arrays;

/**
 * A test oracle for whether two sequences have a local alignment of at least a given length and identity. It uses
 * dynamic programming over every length up to that.
 */
public final class NaiveNearCopies {
    private static final int NONE = Integer.MIN_VALUE / 2;

    private NaiveNearCopies() {}

    /**
     * Whether {@code first} aligns to either strand of {@code second} over at least {@code columns} columns, at
     * {@code percent} identity or more.
     */
    public static boolean byColumns(String first, String second, int columns, int percent) {
        return exists(first, second, columns, 1, percent)
                || exists(first, Dna.reverseComplement(second), columns, 1, percent);
    }

    /** Like {@link #byColumns}, but the alignment must have at least {@code matches} matching columns. */
    public static boolean byMatches(String first, String second, int matches, int percent) {
        return exists(first, second, matches, 0, percent)
                || exists(first, Dna.reverseComplement(second), matches, 0, percent);
    }

    /**
     * Fills the table for one strand. Each cell holds, for each length up to the wanted one, the best score of an
     * alignment that ends there. The scores are set so that 0 means exactly {@code percent} identity.
     */
    private static boolean exists(String first, String second, int length, int errorLength, int percent) {
        int[][] above = row(second.length(), length);
        int[][] here = row(second.length(), length);
        for (int i = 0; i < first.length(); i++) {
            for (int j = 1; j <= second.length(); j++) {
                boolean match = Dna.matches(first.charAt(i), second.charAt(j - 1));
                int[] cell = here[j];
                Arrays.fill(cell, 1, length + 1, NONE);
                step(above[j - 1], cell, match ? 1 : errorLength, match ? 100 - percent : -percent);
                step(above[j], cell, errorLength, -percent);
                step(here[j - 1], cell, errorLength, -percent);
                if (cell[length] >= 0) {
                    return true;
                }
            }
            int[][] done = here;
            here = above;
            above = done;
        }
        return false;
    }

    private static int[][] row(int letters, int length) {
        int[][] row = new int[letters + 1][length + 1];
        Arrays.stream(row).forEach(cell -> Arrays.fill(cell, 1, length + 1, NONE));
        return row;
    }

    private static void step(int[] from, int[] to, int longer, int score) {
        int last = to.length - 1;
        for (int length = longer; length <= last; length++) {
            to[length] = Math.max(to[length], from[length - longer] + score);
        }
        to[last] = Math.max(to[last], from[last] + score);
    }
}
