package dev.tammar.core.internal.text;

/** The bases that each IUPAC letter stands for, as four bits: A is 1, C 2, G 4 and T 8. */
public final class Iupac {
    /** Each letter stands at the index of its set. */
    private static final String LETTERS = "-ACMGRSVTWYHKDBN";

    private static final byte[] SETS = new byte[256];

    static {
        for (byte set = 1; set < LETTERS.length(); set++) {
            SETS[LETTERS.charAt(set)] = set;
        }
    }

    private Iupac() {}

    /** The set of an upper-case letter; 0 for any other byte. */
    public static int set(byte letter) {
        return SETS[letter & 0xFF];
    }

    public static byte letter(int set) {
        return (byte) LETTERS.charAt(set);
    }

    /** Whether a letter of the text is a base that a letter of a query stands for. */
    public static boolean matches(byte wanted, byte found) {
        return ((set(wanted) >>> Bases.code(found)) & 1) != 0;
    }

    /** Whether one letter stands for every base that another does. */
    public static boolean includes(byte wider, byte narrower) {
        return (set(narrower) & ~set(wider)) == 0;
    }

    /** Turns a range of upper-case letters into its reverse complement. */
    public static void reverseComplement(byte[] letters, int from, int to) {
        for (int left = from, right = to - 1; left <= right; left++, right--) {
            byte first = Bases.complement(letters[left]);
            letters[left] = Bases.complement(letters[right]);
            letters[right] = first;
        }
    }
}
