package dev.tammar.testkit;

import java.util.Arrays;

/**
 * A test oracle for alignment with two-piece affine gaps, computed with the full dynamic-programming table. A gap of n
 * bases costs the lesser of {@code open + n * extend} and {@code longOpen + n * longExtend}.
 */
public record TwoPieceOracle(int match, int mismatch, int open, int extend, int longOpen, int longExtend) {
    private static final int NONE = -1_000_000_000;

    /** Returns the best score of a global alignment, from the starts of both sequences to their ends. */
    public int global(String query, String reference) {
        return table(query, reference, NONE)[query.length()][reference.length()];
    }

    /** Returns the best score of an alignment that starts at the start of both sequences and may end anywhere. */
    public int extension(String query, String reference) {
        return best(table(query, reference, NONE));
    }

    /** Returns the best score of a local alignment, which may start and end anywhere. */
    public int local(String query, String reference) {
        return best(table(query, reference, 0));
    }

    private static int best(int[][] table) {
        return Arrays.stream(table).flatMapToInt(Arrays::stream).max().orElseThrow();
    }

    private int[][] table(String query, String reference, int freshStart) {
        int[][] best = new int[query.length() + 1][reference.length() + 1];
        int[] inserting = new int[reference.length() + 1];
        Arrays.fill(inserting, NONE);
        int[] longInserting = inserting.clone();
        for (int i = 0; i <= query.length(); i++) {
            int deleting = NONE;
            int longDeleting = NONE;
            for (int j = i == 0 ? 1 : 0; j <= reference.length(); j++) {
                int score = freshStart;
                if (i > 0) {
                    inserting[j] = Math.max(inserting[j], best[i - 1][j] - open) - extend;
                    longInserting[j] = Math.max(longInserting[j], best[i - 1][j] - longOpen) - longExtend;
                    score = Math.max(score, Math.max(inserting[j], longInserting[j]));
                }
                if (j > 0) {
                    deleting = Math.max(deleting, best[i][j - 1] - open) - extend;
                    longDeleting = Math.max(longDeleting, best[i][j - 1] - longOpen) - longExtend;
                    score = Math.max(score, Math.max(deleting, longDeleting));
                }
                if (i > 0 && j > 0) {
                    boolean same = Dna.matches(query.charAt(i - 1), reference.charAt(j - 1));
                    score = Math.max(score, best[i - 1][j - 1] + (same ? match : -mismatch));
                }
                best[i][j] = score;
            }
        }
        return best;
    }
}
