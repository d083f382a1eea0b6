package dev.tammar.io.internal.reads;

import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.io.internal.Words;
import java.util.stream.IntStream;

/** Checks and converts the quality characters of FASTQ. */
final class Qualities {
    private static final int PHRED64_SHIFT = '@' - '!';

    /**
     * The lowest character that is accepted as Phred+64. It is -5 on the Solexa scale, and is converted to quality 0.
     */
    private static final byte LOWEST_PHRED64 = ';';

    /**
     * The longest read that Illumina produced while it wrote Phred+64. Longer reads with high qualities may be Sanger
     * or consensus reads.
     */
    private static final int LONGEST_PHRED64 = 160;

    /** Quality 62 in Phred+33, the highest that Sanger base callers give. */
    private static final byte BEST_SANGER = '_';

    private Qualities() {}

    /**
     * Returns the index of the first byte before {@code to} that is not a valid Phred+33 character, or {@code to} if
     * all are valid.
     */
    static int firstInvalid(byte[] qualities, int to) {
        int at = 0;
        for (; at < to - 7; at += Long.BYTES) {
            long word = Words.getLong(qualities, at);
            // Test eight bytes at once: subtracting '!' sets the high bit of a byte that is too low, and adding 1 sets
            // that of DEL.
            if (((word | (word - '!' * Words.EACH_BYTE) | (word + Words.EACH_BYTE)) & Words.HIGH_BITS) != 0) {
                break;
            }
        }
        while (at < to && qualities[at] >= '!' && qualities[at] <= '~') {
            at++;
        }
        return at;
    }

    /**
     * Converts Phred+64 to Phred+33 in place. Returns the index of the first byte that is too low for Phred+64, where
     * it stops, or {@code to} if there is none.
     */
    static int convertPhred64(byte[] qualities, int to) {
        int at = 0;
        for (; at < to && qualities[at] >= LOWEST_PHRED64; at++) {
            qualities[at] = (byte) Math.max('!', qualities[at] - PHRED64_SHIFT);
        }
        return at;
    }

    /** What a sample of quality characters shows about their encoding. */
    enum Verdict {
        /** Some character is too low or too high to be Phred+64. */
        PHRED33,
        /**
         * Read as Phred+33, all qualities are from 26 to 51, which is usual. Read as Phred+64, none would be above 20.
         */
        LIKELY_PHRED33,
        /**
         * Either encoding is plausible. Read as Phred+33, none is below 26, and the highest is from 52 to 62, as in
         * Sanger reads, or up to 73 in reads of over 160 bases.
         */
        IN_DOUBT,
        /**
         * Read as Phred+33, none would be below 26 and the highest would be from 63 to 73, which no short-read
         * sequencer writes.
         */
        PHRED64
    }

    static Verdict judge(ByteColumn qualities) {
        int highest = 0;
        for (int at = 0; at < qualities.start(qualities.rows()); at++) {
            if (qualities.array()[at] < LOWEST_PHRED64) {
                return Verdict.PHRED33;
            }
            highest = Math.max(highest, qualities.array()[at]);
        }
        if (highest < 'U' || highest > 'j') {
            return highest < 'U' ? Verdict.LIKELY_PHRED33 : Verdict.PHRED33;
        }
        boolean areShort =
                IntStream.range(0, qualities.rows()).allMatch(row -> qualities.length(row) <= LONGEST_PHRED64);
        return highest > BEST_SANGER && areShort ? Verdict.PHRED64 : Verdict.IN_DOUBT;
    }
}
