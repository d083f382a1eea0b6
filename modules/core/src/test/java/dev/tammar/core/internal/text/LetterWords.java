package dev.tammar.core.internal.text;

import dev.tammar.testkit.Dna;

/** Builds packed words of 32 bases one letter at a time, as an oracle for the bit-parallel code. */
final class LetterWords {
    private LetterWords() {}

    static long bases(String letters, int from) {
        long word = 0;
        for (int i = from; i < from + 32; i++) {
            word = 4 * word + (i < letters.length() ? Math.max(0, Dna.BASES.indexOf(letters.charAt(i))) : 0);
        }
        return word;
    }

    static long others(String letters, int from) {
        long word = 0;
        for (int i = from; i < from + 32; i++) {
            word = 4 * word + (i < letters.length() && !Dna.isBase(letters.charAt(i)) ? 3 : 0);
        }
        return word;
    }
}
