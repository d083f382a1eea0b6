package dev.tammar.core.internal.text;

/** Represents an IUPAC letter as a 4-bit set of the bases that it stands for: A is 1, C is 2, G is 4 and T is 8. */
public final class Iupac {
    /** The IUPAC letters, indexed by their 4-bit set of bases. */
    private static final String LETTERS = "-ACMGRSVTWYHKDBN";

    private static final byte[] SETS = new byte[256];

    static {
        for (byte set = 1; set < LETTERS.length(); set++) {
            SETS[LETTERS.charAt(set)] = set;
        }
    }

    private Iupac() {}

    /** Returns the 4-bit set of bases of an upper-case IUPAC letter, or 0 for any other byte. */
    public static int set(byte letter) {
        return SETS[letter & 0xFF];
    }

    public static byte letter(int set) {
        return (byte) LETTERS.charAt(set);
    }

    /**
     * Returns whether the reference letter {@code found} is A, C, G or T and is allowed by the IUPAC letter
     * {@code wanted}.
     */
    public static boolean matches(byte wanted, byte found) {
        return ((set(wanted) >>> Bases.code(found)) & 1) != 0;
    }

    /** Returns whether the IUPAC letter {@code wider} allows every base that {@code narrower} allows. */
    public static boolean includes(byte wider, byte narrower) {
        return (set(narrower) & ~set(wider)) == 0;
    }

    /** Reverse-complements the upper-case letters in {@code [from, to)} in place. */
    public static void reverseComplement(byte[] letters, int from, int to) {
        for (int left = from, right = to - 1; left <= right; left++, right--) {
            byte first = Bases.complement(letters[left]);
            letters[left] = Bases.complement(letters[right]);
            letters[right] = first;
        }
    }
}
