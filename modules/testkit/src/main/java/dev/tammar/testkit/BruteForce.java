package dev.tammar.testkit;

import java.nio.CharBuffer;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Test oracles that compute suffix arrays, LCPs and matches straight from their definitions, on a {@link Flat} text.
 * Positions are 0-based.
 */
public final class BruteForce {
    private BruteForce() {}

    /**
     * Returns the positions of all A, C, G and T, sorted by their suffixes. A suffix ends at the next other letter. Its
     * end sorts before A, and equal suffixes sort by position.
     */
    public static int[] suffixArray(String text) {
        char[] letters = text.toCharArray();
        CharBuffer[] suffixes = new CharBuffer[letters.length];
        for (int start = letters.length - 1, end = letters.length; start >= 0; start--) {
            end = Dna.isBase(letters[start]) ? end : start;
            suffixes[start] = CharBuffer.wrap(letters, start, end - start);
        }
        Comparator<Integer> bySuffix = Comparator.comparing(start -> suffixes[start]);
        return IntStream.range(0, text.length())
                .filter(i -> Dna.isBase(text.charAt(i)))
                .boxed()
                .sorted(bySuffix.thenComparing(Comparator.naturalOrder()))
                .mapToInt(i -> i)
                .toArray();
    }

    /**
     * Returns the LCP array: the length of the prefix that each sorted suffix shares with the previous one, and 0 for
     * the first.
     */
    public static int[] lcp(String text, int[] suffixes) {
        return IntStream.range(0, suffixes.length)
                .map(rank -> rank == 0 ? 0 : lce(text, suffixes[rank - 1], suffixes[rank]))
                .toArray();
    }

    /**
     * Returns the longest common extension: how many bases match, reading on from positions {@code i} and {@code j}.
     */
    public static int lce(String text, int i, int j) {
        int shared = 0;
        while (Math.max(i, j) + shared < text.length()
                && Dna.matches(text.charAt(i + shared), text.charAt(j + shared))) {
            shared++;
        }
        return shared;
    }

    /** Returns the positions where a pattern occurs exactly, in ascending order. Only A, C, G and T match. */
    public static int[] locate(String text, String pattern) {
        return IntStream.range(0, text.length())
                .filter(i -> text.startsWith(pattern, i) && mismatches(text, i, pattern) == 0)
                .toArray();
    }

    /**
     * Returns the read's mismatches when it starts at {@code position}, or -1 if it does not lie within one contig
     * there.
     */
    public static int mismatches(String text, int position, String read) {
        return mismatches(text, position, read, read.length());
    }

    /**
     * Like {@link #mismatches(String, int, String)}, but returns -1 as soon as there are more than {@code most}, which
     * makes scanning a text much faster.
     */
    public static int mismatches(String text, int position, String read, int most) {
        if (position < 0 || position + read.length() > text.length()) {
            return -1;
        }
        int mismatches = 0;
        for (int i = 0; i < read.length(); i++) {
            char letter = text.charAt(position + i);
            mismatches += Dna.matches(letter, read.charAt(i)) ? 0 : 1;
            if (letter == Flat.SEPARATOR || mismatches > most) {
                return -1;
            }
        }
        return mismatches;
    }

    /**
     * Returns the base at {@code position} as 0 to 3 for A, C, G and T, or -1 for any other letter and past the end.
     */
    static int rank(String text, int position) {
        return position < text.length() ? Dna.BASES.indexOf(text.charAt(position)) : -1;
    }
}
