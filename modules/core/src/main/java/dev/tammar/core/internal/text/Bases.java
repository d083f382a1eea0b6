package dev.tammar.core.internal.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Converts between DNA letters and 2-bit codes, and works on words (longs) that pack 32 codes.
 *
 * <p>A word holds its first base in the highest bits, so unsigned order of words is alphabetical order of strings.
 */
public final class Bases {
    public static final int PER_WORD = 32;

    /** The code of an N or any other ambiguity letter. A, C, G and T have the codes 0, 1, 2 and 3. */
    public static final int OTHER = 4;

    /** A mask with the low bit of each of a word's 32 two-bit codes set. */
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

    /** Returns the code of an upper-case letter: 0 to 3 for A, C, G and T, and {@link #OTHER} for anything else. */
    public static int code(byte letter) {
        return CODES[letter & 0xFF];
    }

    /** Packs eight upper-case letters into 16 bits, with the first highest. Returns -1 if any is not A, C, G or T. */
    public static long packEight(byte[] letters, int from) {
        long eight = (long) EIGHT_LETTERS.get(letters, from);
        long codes = ((eight >>> 1) ^ (eight >>> 2)) & (3 * BYTE_ONES);

        if (eight != toLetters(codes)) {
            return -1;
        }
        return packCodes(codes);
    }

    /**
     * Packs eight letters of either case into the low 16 bits, as {@link #packEight} does. The bits above those give
     * the number of leading letters that are A, C, G or T.
     */
    public static long packLeading(byte[] letters, int from) {
        long eight = (long) EIGHT_LETTERS.get(letters, from) & ~(('a' - 'A') * BYTE_ONES);
        long codes = ((eight >>> 1) ^ (eight >>> 2)) & (3 * BYTE_ONES);
        return ((long) (Long.numberOfLeadingZeros(eight ^ toLetters(codes)) / Byte.SIZE) << 16) | packCodes(codes);
    }

    /** Packs eight 2-bit codes, given one in each byte, into 16 bits. */
    private static long packCodes(long codes) {
        codes = (codes | (codes >>> 6)) & 0x000F_000F_000F_000FL;
        codes = (codes | (codes >>> 12)) & 0x0000_00FF_0000_00FFL;
        return (codes | (codes >>> 24)) & 0xFFFF;
    }

    /** Writes the eight letters that {@link #packEight} packed into 16 bits. */
    static void unpackEight(long packed, byte[] letters, int from) {
        EIGHT_LETTERS.set(letters, from, toLetters(unpackToBytes(packed)));
    }

    /** Unpacks the 32 codes of a word into {@code codes}, one in each byte. */
    public static void unpackCodes(long word, byte[] codes, int from) {
        for (int done = 0; done < PER_WORD; done += Long.BYTES) {
            EIGHT_LETTERS.set(codes, from + done, unpackToBytes((word >>> (48 - 2 * done)) & 0xFFFF));
        }
    }

    /** Unpacks 16 bits into eight 2-bit codes, one in each byte. */
    private static long unpackToBytes(long packed) {
        long codes = (packed | (packed << 24)) & 0x0000_00FF_0000_00FFL;
        codes = (codes | (codes << 12)) & 0x000F_000F_000F_000FL;
        return (codes | (codes << 6)) & (3 * BYTE_ONES);
    }

    /** Turns the code in each byte into its letter: C, G and T are 2, 6 and 19 letters after A. */
    private static long toLetters(long codes) {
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

    /**
     * Returns the 32 bases that start {@code offset % 32} bases into the word {@code first} and continue into
     * {@code second}.
     */
    public static long join(long first, long second, int offset) {
        int bits = 2 * offset;
        return (first << bits) | (second >>> 1 >>> ~bits);
    }

    /** Returns a mask that covers the first {@code count} bases of a word. The count is clamped to 0..32. */
    public static long firstBases(long count) {
        return count >= PER_WORD ? -1L : ~(-1L >>> (2 * Math.max(count, 0)));
    }

    /** Given the XOR of two words, returns the number of leading bases that are equal in both. */
    public static int leadingMatches(long difference) {
        return Long.numberOfLeadingZeros(difference) >>> 1;
    }

    /** Compares two words, and returns a mask with the low bit set in each base that differs. */
    public static long mismatches(long a, long b) {
        long difference = a ^ b;
        return (difference | (difference >>> 1)) & LOW_BITS;
    }

    /** Reverses the order of a word's 32 bases, without complementing them. */
    public static long reverse(long word) {
        long bits = Long.reverse(word);
        return ((bits >>> 1) & LOW_BITS) | ((bits & LOW_BITS) << 1);
    }
}
