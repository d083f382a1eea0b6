package dev.tammar.testkit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A test oracle for the palindromes of a {@link Flat} text. It extends outward from every possible loop, one letter at
 * a time.
 */
public final class NaivePalindromes {
    /** A palindrome with its 0-based start, the length of each arm, and the length of the loop between them. */
    public record Palindrome(int start, int arm, int loop, int mismatches) {}

    private NaivePalindromes() {}

    /** Returns the palindromes, ordered by start, then by end, and then by loop length. */
    public static List<Palindrome> find(String text, int minLength, int mismatches, int maxLoop, boolean mirror) {
        List<Palindrome> found = new ArrayList<>();
        for (int left = 0; left < text.length(); left++) {
            for (int loop = 0; loop <= Math.max(maxLoop, mirror ? 1 : 0) && left + loop + 1 < text.length(); loop++) {
                int right = left + loop + 1;
                boolean loopCloses = loop >= 2 && pair(text, left + 1, right - 1, mirror);
                if (pair(text, left, right, mirror)
                        && !loopCloses
                        && text.substring(left, right).indexOf(Flat.SEPARATOR) < 0) {
                    found.add(grow(text, left, right, mismatches, mirror));
                }
            }
        }
        return found.stream()
                .filter(each -> 2 * each.arm >= minLength)
                .sorted(Comparator.comparingInt(Palindrome::start)
                        .thenComparingInt(each -> 2 * each.arm + each.loop)
                        .thenComparingInt(Palindrome::loop))
                .toList();
    }

    private static Palindrome grow(String text, int left, int right, int allowed, boolean mirror) {
        int arm = 0;
        int used = 0;
        int seen = 0;
        for (int i = 0; seen <= allowed && inContig(text, left - i) && inContig(text, right + i); i++) {
            if (pair(text, left - i, right + i, mirror)) {
                arm = i + 1;
                used = seen;
            } else {
                seen++;
            }
        }
        return new Palindrome(left - arm + 1, arm, right - left - 1, used);
    }

    private static boolean inContig(String text, int position) {
        return position >= 0 && text.charAt(position) != Flat.SEPARATOR;
    }

    private static boolean pair(String text, int left, int right, boolean mirror) {
        int first = BruteForce.rank(text, left);
        int second = BruteForce.rank(text, right);
        return first >= 0 && second >= 0 && first == (mirror ? second : 3 - second);
    }
}
