package dev.tammar.core.internal.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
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

    private static final VarHandle EIGHT_LETTERS =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
    private static final long BYTE_ONES = 0x0101_0101_0101_0101L;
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

    /** Eight upper-case letters as 16 bits of codes, the first highest, or -1 if any is no base. */
    public static long packEight(byte[] letters, int from) {
        long eight = (long) EIGHT_LETTERS.get(letters, from);
        long codes = ((eight >>> 1) ^ (eight >>> 2)) & (3 * BYTE_ONES);

        if (eight != spell(codes)) {
            return -1;
        }
        return squeeze(codes);
    }

    /** Of eight letters in either case, how many lead that are bases, above the 16 bits of {@link #packEight}. */
    public static long packLeading(byte[] letters, int from) {
        long eight = (long) EIGHT_LETTERS.get(letters, from) & ~(('a' - 'A') * BYTE_ONES);
        long codes = ((eight >>> 1) ^ (eight >>> 2)) & (3 * BYTE_ONES);
        return ((long) (Long.numberOfLeadingZeros(eight ^ spell(codes)) / Byte.SIZE) << 16) | squeeze(codes);
    }

    /** From a code a byte to 16 bits. */
    private static long squeeze(long codes) {
        codes = (codes | (codes >>> 6)) & 0x000F_000F_000F_000FL;
        codes = (codes | (codes >>> 12)) & 0x0000_00FF_0000_00FFL;
        return (codes | (codes >>> 24)) & 0xFFFF;
    }

    /** The reverse of {@link #packEight}. */
    static void unpackEight(long packed, byte[] letters, int from) {
        EIGHT_LETTERS.set(letters, from, spell(spread(packed)));
    }

    /** Writes the 32 codes of a word, a byte each. */
    public static void unpackCodes(long word, byte[] codes, int from) {
        for (int done = 0; done < PER_WORD; done += Long.BYTES) {
            EIGHT_LETTERS.set(codes, from + done, spread((word >>> (48 - 2 * done)) & 0xFFFF));
        }
    }

    /** From 16 bits to a code a byte. */
    private static long spread(long packed) {
        long codes = (packed | (packed << 24)) & 0x0000_00FF_0000_00FFL;
        codes = (codes | (codes << 12)) & 0x000F_000F_000F_000FL;
        return (codes | (codes << 6)) & (3 * BYTE_ONES);
    }

    /** Turns the code in each byte into its letter: C, G and T are 2, 6 and 19 letters after A. */
    private static long spell(long codes) {
        long low = codes & BYTE_ONES;
        long high = (codes >>> 1) & BYTE_ONES;
        return 'A' * BYTE_ONES + 2 * low + 6 * high + 11 * (low & high);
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
