package dev.tammar.io.internal.reads;

import dev.tammar.io.internal.Words;

/** Checks and converts the quality characters of FASTQ. */
final class Qualities {
    private static final int PHRED64_SHIFT = '@' - '!';

    /** The lowest character of the Solexa scale, which goes down to -5. */
    private static final byte LOWEST_PHRED64 = ';';

    private Qualities() {}

    /** The index of the first byte before {@code to} that is no Phred+33 quality, or {@code to}. */
    static int firstInvalid(byte[] qualities, int to) {
        int at = 0;
        for (; at < to - 7; at += Long.BYTES) {
            long word = Words.getLong(qualities, at);
            // A byte below ! borrows into its high bit, and DEL carries into it.
            if (((word | (word - '!' * Words.EACH_BYTE) | (word + Words.EACH_BYTE)) & Words.HIGH_BITS) != 0) {
                break;
            }
        }
        while (at < to && qualities[at] >= '!' && qualities[at] <= '~') {
            at++;
        }
        return at;
    }

    /** Converts to Phred+33 in place, up to the first byte too low for Phred+64, and returns its index or {@code to}. */
    static int convertPhred64(byte[] qualities, int to) {
        int at = 0;
        for (; at < to && qualities[at] >= LOWEST_PHRED64; at++) {
            qualities[at] = (byte) Math.max('!', qualities[at] - PHRED64_SHIFT);
        }
        return at;
    }

    /** Whether, as Phred+33, none is below 26 and the best is from 52 to 73: Phred+64's 21 to 42. */
    static boolean lookLikePhred64(byte[] qualities, int to) {
        int highest = 0;
        for (int at = 0; at < to; at++) {
            if (qualities[at] < LOWEST_PHRED64) {
                return false;
            }
            highest = Math.max(highest, qualities[at]);
        }
        return highest >= 'U' && highest <= 'j';
    }
}
