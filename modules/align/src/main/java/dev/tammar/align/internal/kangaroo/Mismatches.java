package dev.tammar.align.internal.kangaroo;

import java.util.Arrays;

/**
 * The mismatches of a pattern at one locus. It lists, in order, the 32-base words that have any, each with a mask of
 * its mismatched bases.
 */
public final class Mismatches {
    private int[] words = new int[0];
    private long[] marks = new long[0];
    int size;

    /** The number of words that were compared before the comparison stopped. */
    int comparedWords;

    public int size() {
        return size;
    }

    public int word(int index) {
        return words[index];
    }

    public long marks(int index) {
        return marks[index];
    }

    void clear(int mostWords) {
        if (words.length < mostWords) {
            words = new int[2 * mostWords];
            marks = new long[words.length];
        }
        size = comparedWords = 0;
    }

    /** Appends a word if its mask {@code wordMarks} is not 0. It avoids a branch, which would be unpredictable. */
    void add(int word, long wordMarks) {
        words[size] = word;
        marks[size] = wordMarks;
        size += (int) ((wordMarks | -wordMarks) >>> 63);
    }

    void copy(Mismatches other) {
        size = other.size;
        comparedWords = other.comparedWords;
        System.arraycopy(other.words, 0, words, 0, size);
        System.arraycopy(other.marks, 0, marks, 0, size);
    }

    int matchingWords() {
        return comparedWords - size;
    }

    /** Returns the first word at or after {@code word} that has a mismatch or was not compared. */
    int firstDifferingFrom(int word) {
        int found = Arrays.binarySearch(words, 0, size, word);
        int index = found < 0 ? ~found : found;
        return index < size ? words[index] : comparedWords;
    }
}
