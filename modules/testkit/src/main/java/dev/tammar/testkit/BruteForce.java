package dev.tammar.testkit;

import java.nio.CharBuffer;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The definitions, spelled out letter by letter over a {@link Flat} text. Positions are 0-based. */
public final class BruteForce {
    private BruteForce() {}

    /**
     * The positions that hold a base, in the order of their suffixes. A suffix ends at the next letter that is no base;
     * an end sorts before A, and equal suffixes sort by position.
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

    /** What each suffix shares with the one before it; 0 for the first. */
    public static int[] lcp(String text, int[] suffixes) {
        return IntStream.range(0, suffixes.length)
                .map(rank -> rank == 0 ? 0 : lce(text, suffixes[rank - 1], suffixes[rank]))
                .toArray();
    }

    /** How many bases the suffixes at two positions share. */
    public static int lce(String text, int i, int j) {
        int shared = 0;
        while (Math.max(i, j) + shared < text.length()
                && Dna.matches(text.charAt(i + shared), text.charAt(j + shared))) {
            shared++;
        }
        return shared;
    }

    /** The positions at which a pattern occurs, ascending. A letter that is no base matches nothing. */
    public static int[] locate(String text, String pattern) {
        return IntStream.range(0, text.length())
                .filter(i -> text.startsWith(pattern, i) && mismatches(text, i, pattern) == 0)
                .toArray();
    }

    /** The letters of a read that do not match from a position on, or -1 if it does not fit in one contig there. */
    public static int mismatches(String text, int position, String read) {
        return mismatches(text, position, read, read.length());
    }

    /** The same, but also -1 as soon as there are more than {@code most}, which makes a scan of a text far quicker. */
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

    /** 0 to 3 for a base; -1 for what ends a suffix. */
    static int rank(String text, int position) {
        return position < text.length() ? Dna.BASES.indexOf(text.charAt(position)) : -1;
    }
}
