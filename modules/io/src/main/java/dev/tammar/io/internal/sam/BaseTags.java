package dev.tammar.io.internal.sam;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.io.internal.Words;

/**
 * Handles the tags {@code OQ}, {@code U2} and {@code E2}. They have one character per base, so they must be reversed
 * and clipped along with SEQ and QUAL.
 */
public final class BaseTags {
    private BaseTags() {}

    /**
     * Whether the SAM tag in {@code text[from, to)} is {@code OQ}, {@code U2} or {@code E2}, with one character for
     * each base of the read.
     */
    static boolean isPerBaseTag(byte[] text, int from, int to, int readLength) {
        return to - from == CommentTags.VALUE + readLength
                && (Words.startsWith(text, from, "OQ:Z:")
                        || Words.startsWith(text, from, "U2:Z:")
                        || Words.startsWith(text, from, "E2:Z:"));
    }

    /**
     * Reverses the per-base tags among the tab-separated tags in {@code text[from, to)}, in place. {@code E2} holds
     * bases, so it is also complemented.
     */
    public static void reverseAll(byte[] text, int from, int to, int readLength) {
        for (int start = from, end; start < to; start = end + 1) {
            end = Words.indexOf(text, start, to, '\t');
            if (isPerBaseTag(text, start, end, readLength)) {
                reverse(text, start, end);
            }
        }
    }

    static void reverse(byte[] text, int from, int to) {
        boolean holdsBases = text[from] == 'E';
        for (int left = from + CommentTags.VALUE, right = to - 1; left <= right; left++, right--) {
            byte letter = text[left];
            text[left] = holdsBases ? Bases.complement(text[right]) : text[right];
            text[right] = holdsBases ? Bases.complement(letter) : letter;
        }
    }
}
