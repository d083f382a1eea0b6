package dev.tammar.io.internal.sam;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.io.internal.BamLayout;
import dev.tammar.io.internal.Words;
import dev.tammar.io.internal.fasta.Letters;

/** Converts a read's bases and qualities for SAM and BAM records, eight bytes at a time. */
public final class ReadBytes {
    private static final long EVEN_BYTES = 0x00FF_00FF_00FF_00FFL;

    /** The lowest base quality that counts towards the mate score {@code ms}, as in {@code samtools fixmate}. */
    private static final int LEAST_SCORED_QUALITY = 15;

    private static final byte[] BAM_CODES = new byte[128];

    static {
        for (byte code = 0; code < BamLayout.LETTERS.length(); code++) {
            BAM_CODES[BamLayout.LETTERS.charAt(code)] = code;
        }
    }

    private ReadBytes() {}

    static void reverse(byte[] source, int from, int length, byte[] target, int at) {
        int done = 0;
        for (; done < length - 7; done += Long.BYTES) {
            Words.putLong(
                    target, at + done, Long.reverseBytes(Words.getLong(source, from + length - done - Long.BYTES)));
        }
        for (; done < length; done++) {
            target[at + done] = source[from + length - 1 - done];
        }
    }

    static void reverseComplement(byte[] source, int from, int length, byte[] target, int at) {
        int done = 0;
        for (; done < length - 7; done += Long.BYTES) {
            long word = Words.getLong(source, from + length - done - Long.BYTES);
            if (!Letters.areBases(word)) {
                break;
            }
            // Complement by XOR: A and T differ by 0x15, and C and G (which have bit 1 set) by 0x04.
            long flips = (0x15 * Words.EACH_BYTE) ^ (((word >>> 1) & Words.EACH_BYTE) * 0x11);
            Words.putLong(target, at + done, Long.reverseBytes(word ^ flips));
        }
        for (; done < length; done++) {
            target[at + done] = Bases.complement(source[from + length - 1 - done]);
        }
    }

    /** Converts {@code length} letters at offset {@code at} to BAM's four-bit codes, two per byte, in place. */
    static void packBases(byte[] bytes, int at, int length) {
        int done = 0;
        for (; done < length - 7; done += Long.BYTES) {
            long word = Words.getLong(bytes, at + done);
            if (!Letters.areBases(word)) {
                break;
            }
            // Compute BAM's codes (A 1, C 2, G 4, T 8) from bits 1 and 2 of each letter, which are 00 for A, 10 for C,
            // 11 for G and 01 for T.
            long one = (word >>> 1) & Words.EACH_BYTE;
            long two = (word >>> 2) & Words.EACH_BYTE;
            long codes = Words.EACH_BYTE + one + 7 * two - 5 * (one & two);
            long pairs = ((codes << 4) | (codes >>> 8)) & EVEN_BYTES;
            long quads = (pairs | (pairs >>> 8)) & 0x0000_FFFF_0000_FFFFL;
            Words.putInt(bytes, at + (done >>> 1), (int) (quads | (quads >>> 16)));
        }
        for (; done < length; done += 2) {
            int second = done + 1 < length ? BAM_CODES[bytes[at + done + 1]] : 0;
            bytes[at + (done >>> 1)] = (byte) ((BAM_CODES[bytes[at + done]] << 4) | second);
        }
    }

    /** Converts {@code length} Phred+33 characters at offset {@code at} to quality values, in place. */
    static void toPhred(byte[] bytes, int at, int length) {
        int done = 0;
        for (; done < length - 7; done += Long.BYTES) {
            Words.putLong(bytes, at + done, Words.getLong(bytes, at + done) - '!' * Words.EACH_BYTE);
        }
        for (; done < length; done++) {
            bytes[at + done] = (byte) (bytes[at + done] - '!');
        }
    }

    /** Returns the sum of the base qualities that are at least 15, which is the mate score of the {@code ms} tag. */
    public static int score(byte[] qualities, int from, int to) {
        int sum = 0;
        int at = from;
        for (; at < to - 7; at += Long.BYTES) {
            long phred = Words.getLong(qualities, at) - '!' * Words.EACH_BYTE;
            long scored = ((phred + (128 - LEAST_SCORED_QUALITY) * Words.EACH_BYTE) >>> 7) & Words.EACH_BYTE;
            long kept = phred & (scored * 0xFF);
            sum += (int) ((((kept + (kept >>> 8)) & EVEN_BYTES) * 0x0001_0001_0001_0001L) >>> 48);
        }
        for (; at < to; at++) {
            int phred = qualities[at] - '!';
            sum += phred >= LEAST_SCORED_QUALITY ? phred : 0;
        }
        return sum;
    }
}
