package dev.tammar.align.internal.kangaroo;

import java.util.Arrays;

/** The words of a pattern that differ at one place, in order, each with the low bits of its mismatched bases set. */
public final class Mismatches {
    private int[] words = new int[0];
    private long[] marks = new long[0];
    int size;

    /** The comparison stopped before this word. */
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

    /** Keeps a word only if it has marks, with no branch for a processor to guess. */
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

    /** The first word from this one on that is not known to match. */
    int firstDifferingFrom(int word) {
        int found = Arrays.binarySearch(words, 0, size, word);
        int index = found < 0 ? ~found : found;
        return index < size ? words[index] : comparedWords;
    }
}
