package dev.tammar.testkit;

import java.util.SplittableRandom;

/** Letters as plain strings. */
public final class Dna {
    public static final String BASES = "ACGT";

    /** The IUPAC letters that are no base. */
    public static final String AMBIGUOUS = "NRYKMBVDHSW";

    private static final String LETTERS = BASES + AMBIGUOUS;
    private static final String COMPLEMENTS = "TGCA" + "NYRMKVBHDSW";

    /** A table, as the oracles ask at every letter and branches on random bases cannot be predicted. */
    private static final boolean[] IS_BASE = new boolean[128];

    static {
        BASES.chars().forEach(base -> IS_BASE[base] = true);
    }

    private Dna() {}

    public static boolean isBase(char letter) {
        return letter < IS_BASE.length && IS_BASE[letter];
    }

    /** Whether two letters match: only a base matches, and only itself. */
    @SuppressWarnings("ShortCircuitBoolean") // No branch, for the same reason.
    public static boolean matches(char a, char b) {
        return a == b & isBase(a);
    }

    /** Of upper-case IUPAC letters. */
    public static String reverseComplement(String letters) {
        StringBuilder result = new StringBuilder(letters.length());
        for (int i = letters.length() - 1; i >= 0; i--) {
            result.append(COMPLEMENTS.charAt(LETTERS.indexOf(letters.charAt(i))));
        }
        return result.toString();
    }

    /** A random base other than the given letter. */
    static char otherBase(char letter, SplittableRandom random) {
        return BASES.charAt((BASES.indexOf(letter) + 1 + random.nextInt(3)) % 4);
    }
}
