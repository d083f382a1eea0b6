package dev.tammar.io.internal.reads;

import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.io.internal.Words;
import java.util.stream.IntStream;

/** Checks and converts the quality characters of FASTQ. */
final class Qualities {
    private static final int PHRED64_SHIFT = '@' - '!';

    /** The lowest character of the Solexa scale, which goes down to -5. */
    private static final byte LOWEST_PHRED64 = ';';

    /** Illumina's reads were no longer while it wrote Phred+64. Longer ones may be Sanger or consensus reads. */
    private static final int LONGEST_PHRED64 = 160;

    /** 62 as Phred+33, which the base callers of Sanger reads give to most good bases. */
    private static final byte BEST_SANGER = '_';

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

    /** What some qualities tell of their scale. */
    enum Verdict {
        /** One is too low for Phred+64, or too high. */
        PHRED33,
        /** All are from 26 to 51 as Phred+33, which is usual. As Phred+64 the best would be 20. */
        LIKELY_PHRED33,
        /** As Phred+33 the best is from 52 to 62, as in Sanger reads; or it is up to 73, but in long reads. */
        IN_DOUBT,
        /** As Phred+33 none is below 26 and the best is from 63 to 73, which no sequencer of short reads writes. */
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
