package dev.tammar.io.internal.reads;

import dev.tammar.io.internal.Words;
import java.util.Arrays;

/** Finds SAM tags among the words of a FASTQ comment, such as {@code 1:N:0:ACGT BC:Z:ACGT RX:Z:TTGA}. */
final class CommentWords {
    private static final int TAG_PREFIX_BYTES = "XX:T:".length();

    private CommentWords() {}

    /**
     * Replaces the spaces around each tag with tabs, in place. A tag of type Z keeps the spaces in its value only if
     * the comment is already tab-separated, as {@code samtools fastq -T} writes it.
     *
     * @param from the index in {@code title} where the read name ends
     */
    static void separateTagsWithTabs(byte[] title, int from, int to) {
        boolean hasTabs = Words.indexOf(title, from, to, '\t') < to;
        boolean endsAtSpace = false;
        for (int gap = from; gap < to; ) {
            int word = gap;
            while (word < to && (title[word] & 0xFF) <= ' ') {
                word++;
            }
            boolean startsField = gap == from ? hasTabs : Words.indexOf(title, gap, word, '\t') < word;
            boolean isTag = startsTag(title, word, to);
            if (isTag || endsAtSpace) {
                Arrays.fill(title, gap, word, (byte) '\t');
            }
            endsAtSpace = isTag && !(startsField && title[word + 3] == 'Z');
            gap = Words.indexOfBlank(title, word, to);
        }
    }

    private static boolean startsTag(byte[] title, int at, int to) {
        return at + TAG_PREFIX_BYTES <= to
                && title[at + 2] == ':'
                && title[at + 4] == ':'
                && "AifZHB".indexOf(title[at + 3]) >= 0
                && Character.isLetter(title[at])
                && Character.isLetterOrDigit(title[at + 1]);
    }
}
