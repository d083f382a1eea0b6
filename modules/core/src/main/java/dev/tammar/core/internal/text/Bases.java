package dev.tammar.core.internal.text;

import java.util.Arrays;

/**
 * Letters, their 2-bit codes, and words of 32 codes.
 *
 * <p>A word holds its first base in the highest bits, so unsigned order of words is alphabetical order of strings.
 */
public final class Bases {
    public static final int PER_WORD = 32;

    /** The code of any letter but A (0), C (1), G (2) and T (3). */
    public static final int OTHER = 4;

    /** The low bit of every base of a word. */
    public static final long LOW_BITS = 0x5555_5555_5555_5555L;

    private static final byte[] LETTERS = {'A', 'C', 'G', 'T', 'N'};
    private static final byte[] CODES = new byte[256];
    private static final byte[] COMPLEMENTS = new byte[256];

    static {
        Arrays.fill(CODES, (byte) OTHER);
        for (byte code = 0; code < OTHER; code++) {
            CODES[LETTERS[code]] = code;
        }
        Arrays.fill(COMPLEMENTS, (byte) 'N');
        String iupac = "ACGTRYKMBVDHSW";
        String paired = "TGCAYRMKVBHDSW";
        for (int i = 0; i < iupac.length(); i++) {
            COMPLEMENTS[iupac.charAt(i)] = (byte) paired.charAt(i);
        }
    }

    private Bases() {}

    /** The code of an upper-case letter. */
    public static int code(byte letter) {
        return CODES[letter & 0xFF];
    }

    public static byte letter(int code) {
        return LETTERS[code];
    }

    /** The complement of an upper-case IUPAC letter. */
    public static byte complement(byte letter) {
        return COMPLEMENTS[letter & 0xFF];
    }

    /** The 32 bases that start {@code offset} (taken modulo 32) bases into {@code first} and run on into the next. */
    public static long join(long first, long second, int offset) {
        int bits = 2 * offset;
        return (first << bits) | (second >>> 1 >>> ~bits);
    }

    /** Both bits of each of the first {@code count} bases; the count is clamped to 0..32. */
    public static long firstBases(long count) {
        return count >= PER_WORD ? -1L : ~(-1L >>> (2 * Math.max(count, 0)));
    }

    /** How many bases come before the first set bit: given the XOR of two words, what they share. */
    public static int leadingMatches(long difference) {
        return Long.numberOfLeadingZeros(difference) >>> 1;
    }

    /** The low bit of each base at which two words differ. */
    public static long mismatches(long a, long b) {
        long difference = a ^ b;
        return (difference | (difference >>> 1)) & LOW_BITS;
    }

    /** The bases of a word, last first. */
    public static long reverse(long word) {
        long bits = Long.reverse(word);
        return ((bits >>> 1) & LOW_BITS) | ((bits & LOW_BITS) << 1);
    }
}
