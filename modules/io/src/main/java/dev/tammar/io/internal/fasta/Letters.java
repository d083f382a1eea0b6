package dev.tammar.io.internal.fasta;

import dev.tammar.io.internal.Words;

/**
 * Normalises sequence characters to upper-case IUPAC letters. U becomes T, and X, {@code -}, {@code *} and {@code .}
 * become N.
 */
public final class Letters {
    /** What {@link #of} returns for a byte that is not a sequence character. */
    public static final byte NONE = 0;

    private static final long UPPER_CASE = ~(('a' - 'A') * Words.EACH_BYTE);
    private static final String AMINO_ACIDS_ONLY = "EFIJLOPQZ";
    private static final byte[] LETTERS = new byte[256];

    static {
        String written = "ACGTRYKMSWBDHVNUX-*.";
        String meant = "ACGTRYKMSWBDHVNTNNNN";
        for (int i = 0; i < written.length(); i++) {
            LETTERS[written.charAt(i)] = (byte) meant.charAt(i);
            LETTERS[Character.toLowerCase(written.charAt(i))] = (byte) meant.charAt(i);
        }
    }

    private Letters() {}

    public static byte of(byte written) {
        return LETTERS[written & 0xFF];
    }

    /**
     * Normalises {@code bytes[from, to)} in place. Returns the index of the first invalid character, where it stops, or
     * {@code to} if all are valid.
     */
    public static int translate(byte[] bytes, int from, int to) {
        int at = from;
        while (true) {
            at += copyBases(bytes, at, bytes, at, to - at);
            if (at == to || of(bytes[at]) == NONE) {
                return at;
            }
            bytes[at] = of(bytes[at]);
            at++;
        }
    }

    /**
     * The fast path for copying sequence. It copies up to {@code most} bytes in upper case, eight at a time, while all
     * eight are A, C, G or T, or all are N. Returns the number copied.
     */
    static int copyBases(byte[] source, int from, byte[] target, int at, int most) {
        int done = 0;
        for (; done < most - 7; done += Long.BYTES) {
            long word = Words.getLong(source, from + done) & UPPER_CASE;
            if (!areBases(word) && word != 'N' * Words.EACH_BYTE) {
                break;
            }
            Words.putLong(target, at + done, word);
        }
        return done;
    }

    /** Whether all eight bytes are upper-case A, C, G or T. */
    public static boolean areBases(long word) {
        return word == nearestBases(word);
    }

    /**
     * Replaces each byte of {@code word} with the base (A, C, G or T) that has the same bits 1 and 2. Only those four
     * letters are left unchanged.
     */
    private static long nearestBases(long word) {
        long isT = (word >>> 2) & ~(word >>> 1) & Words.EACH_BYTE;
        return (('A' * Words.EACH_BYTE) | (word & (6 * Words.EACH_BYTE))) ^ (isT * 0x11);
    }

    /** Returns the error message for an invalid sequence character: its likely cause, and what to do. */
    public static String complaint(byte written) {
        if (AMINO_ACIDS_ONLY.indexOf(Character.toUpperCase(written & 0xFF)) >= 0) {
            return show(written) + " is not a DNA letter: this looks like protein; give a nucleotide sequence";
        }
        if (written == '>') {
            return "'>' inside a line of sequence, as when a file with no final line end is joined to another; start a new line there";
        }
        if (written >= '0' && written <= '3') {
            return show(written) + " in the sequence; convert colour space to bases, or remove it";
        }
        return show(written) + " in the sequence is not an IUPAC letter; remove it, or get the file again";
    }

    /** Describes a byte for an error message, such as {@code 'x'}, {@code a tab} or {@code byte 7}. */
    public static String show(byte value) {
        if (value == ' ' || value == '\t') {
            return value == ' ' ? "a space" : "a tab";
        }
        return value > ' ' && value <= '~' ? "'" + (char) value + "'" : "byte " + (value & 0xFF);
    }
}
