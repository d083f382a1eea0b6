package dev.tammar.testkit;

import java.util.SplittableRandom;

/** Helpers for DNA held as plain strings. */
public final class Dna {
    public static final String BASES = "ACGT";

    /** The IUPAC ambiguity codes. */
    public static final String AMBIGUOUS = "NRYKMBVDHSW";

    private static final String LETTERS = BASES + AMBIGUOUS;
    private static final String COMPLEMENTS = "TGCA" + "NYRMKVBHDSW";

    /**
     * Which characters are A, C, G or T. It is a table because the oracles test every letter, and branches on random
     * bases are mispredicted.
     */
    private static final boolean[] IS_BASE = new boolean[128];

    static {
        BASES.chars().forEach(base -> IS_BASE[base] = true);
    }

    private Dna() {}

    public static boolean isBase(char letter) {
        return letter < IS_BASE.length && IS_BASE[letter];
    }

    /** Whether two letters are the same base. An ambiguity code matches nothing, not even itself. */
    // Using & and not && avoids a branch that random bases would mispredict.
    @SuppressWarnings("ShortCircuitBoolean")
    public static boolean matches(char a, char b) {
        return a == b & isBase(a);
    }

    /** Returns the reverse complement of a sequence of upper-case IUPAC letters. */
    public static String reverseComplement(String letters) {
        StringBuilder result = new StringBuilder(letters.length());
        for (int i = letters.length() - 1; i >= 0; i--) {
            result.append(COMPLEMENTS.charAt(LETTERS.indexOf(letters.charAt(i))));
        }
        return result.toString();
    }

    /** Returns a random base that differs from {@code letter}. */
    static char otherBase(char letter, SplittableRandom random) {
        return BASES.charAt((BASES.indexOf(letter) + 1 + random.nextInt(3)) % 4);
    }
}
