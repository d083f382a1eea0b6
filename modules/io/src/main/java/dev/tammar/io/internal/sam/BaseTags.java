package dev.tammar.io.internal.sam;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.io.internal.Words;

/** The text tags that have a letter for each base, and so run as SEQ and QUAL do: {@code OQ}, {@code U2} and {@code E2}. */
public final class BaseTags {
    private BaseTags() {}

    /** Whether the tag that is spelled in the range is one of them, for a read of this length. */
    static boolean isOne(byte[] text, int from, int to, int readLength) {
        return to - from == CommentTags.VALUE + readLength
                && (Words.startsWith(text, from, "OQ:Z:")
                        || Words.startsWith(text, from, "U2:Z:")
                        || Words.startsWith(text, from, "E2:Z:"));
    }

    /** Turns those among tab-separated tags to the other strand, in place. */
    public static void turnAll(byte[] text, int from, int to, int readLength) {
        for (int start = from, end; start < to; start = end + 1) {
            end = Words.indexOf(text, start, to, '\t');
            if (isOne(text, start, end, readLength)) {
                turn(text, start, end);
            }
        }
    }

    static void turn(byte[] text, int from, int to) {
        boolean holdsBases = text[from] == 'E';
        for (int left = from + CommentTags.VALUE, right = to - 1; left <= right; left++, right--) {
            byte letter = text[left];
            text[left] = holdsBases ? Bases.complement(text[right]) : text[right];
            text[right] = holdsBases ? Bases.complement(letter) : letter;
        }
    }
}
