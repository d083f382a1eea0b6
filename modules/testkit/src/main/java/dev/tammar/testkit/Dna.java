package dev.tammar.testkit;

import java.util.SplittableRandom;

/** Letters as plain strings. */
public final class Dna {
    public static final String BASES = "ACGT";

    /** The IUPAC letters that are no base. */
    public static final String AMBIGUOUS = "NRYKMBVDHSW";

    private static final String LETTERS = BASES + AMBIGUOUS;
    private static final String COMPLEMENTS = "TGCA" + "NYRMKVBHDSW";

    private Dna() {}

    public static boolean isBase(char letter) {
        return letter == 'A' || letter == 'C' || letter == 'G' || letter == 'T';
    }

    /** Whether two letters match: only a base matches, and only itself. */
    public static boolean matches(char a, char b) {
        return a == b && isBase(a);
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
