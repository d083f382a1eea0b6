package dev.tammar.testkit;

import java.util.ArrayList;
import java.util.List;

/**
 * A test oracle for the maximal exact matches between a {@link Flat} text and one strand of a query. It tries every
 * pair of positions.
 */
public final class NaiveMatches {
    /** An exact match, with its 0-based starts in the query and in the reference. */
    public record Match(int query, int reference, int length) {}

    private NaiveMatches() {}

    /**
     * Returns all maximal exact matches of at least {@code minLength} bases, ordered by query position and then by
     * reference position.
     */
    public static List<Match> mems(String reference, String query, int minLength) {
        List<Match> matches = new ArrayList<>();
        String both = reference + query;
        for (int q = 0; q < query.length(); q++) {
            for (int r = 0; r < reference.length(); r++) {
                if (q == 0 || r == 0 || !Dna.matches(query.charAt(q - 1), reference.charAt(r - 1))) {
                    int length = BruteForce.lce(both, r, reference.length() + q);
                    if (length >= minLength) {
                        matches.add(new Match(q, r, length));
                    }
                }
            }
        }
        return matches;
    }

    /** Returns the maximal exact matches whose sequence occurs only once in the reference. */
    public static List<Match> mams(String reference, String query, int minLength) {
        return onceIn(reference, query, mems(reference, query, minLength));
    }

    /**
     * Returns the maximal exact matches whose sequence occurs only once in the reference and only once in the query.
     */
    public static List<Match> mums(String reference, String query, int minLength) {
        return onceIn(query, query, mams(reference, query, minLength));
    }

    private static List<Match> onceIn(String text, String query, List<Match> matches) {
        return matches.stream()
                .filter(match -> {
                    String string = query.substring(match.query, match.query + match.length);
                    return text.indexOf(string) == text.lastIndexOf(string);
                })
                .toList();
    }
}
