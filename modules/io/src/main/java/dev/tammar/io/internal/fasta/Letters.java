package dev.tammar.io.internal.fasta;

import dev.tammar.io.internal.Words;

/** Turns sequence as people write it into upper-case IUPAC letters: U is T, and X, {@code -}, {@code *} and {@code .} are N. */
public final class Letters {
    /** What {@link #of} gives for a byte that is no letter of DNA. */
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

    /** Translates a range in place, up to the first byte that is no letter, and returns its index or {@code to}. */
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

    /** Copies, in upper case, leading words of eight that are all A, C, G or T or all N, and returns how many bytes. */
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

    /** Bits 1 and 2 tell A, C, G and T apart: this spells, in each byte, the base that they point to. */
    private static long nearestBases(long word) {
        long isT = (word >>> 2) & ~(word >>> 1) & Words.EACH_BYTE;
        return (('A' * Words.EACH_BYTE) | (word & (6 * Words.EACH_BYTE))) ^ (isT * 0x11);
    }

    /** The cause and cure for a byte that is no letter. */
    public static String complaint(byte written) {
        if (AMINO_ACIDS_ONLY.indexOf(Character.toUpperCase(written & 0xFF)) >= 0) {
            return show(written) + " is no letter of DNA: this looks like protein; give a nucleotide sequence";
        }
        if (written == '>') {
            return "'>' inside a line of sequence, as when joined files lack a last line end; start a new line there";
        }
        if (written >= '0' && written <= '3') {
            return show(written) + " in the sequence; convert colour space to bases, or remove it";
        }
        return show(written) + " in the sequence is no IUPAC letter; remove it, or get the file again";
    }

    /** A byte as a message can show it. */
    public static String show(byte value) {
        if (value == ' ' || value == '\t') {
            return value == ' ' ? "a space" : "a tab";
        }
        return value > ' ' && value <= '~' ? "'" + (char) value + "'" : "byte " + (value & 0xFF);
    }
}
