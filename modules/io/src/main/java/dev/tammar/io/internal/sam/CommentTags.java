package dev.tammar.io.internal.sam;

import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.io.internal.BamLayout;
import dev.tammar.io.internal.Words;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;

/**
 * Turns a read's comment into tags, for bwa's {@code -C}.
 *
 * <p>Each tab-separated part that is a SAM tag is copied, unless the record has that tag from elsewhere. All other
 * text, such as Illumina's {@code 1:N:0:ACGT}, would make the record invalid as it is, and goes into {@code CO}.
 */
final class CommentTags {
    /** Where the type and the value lie in {@code XX:T:value}. */
    static final int TYPE = 3;

    static final int VALUE = 5;

    private static final int CO = RecordSyntax.tag('C', 'O');

    private static final int[] MODIFICATIONS = {
        RecordSyntax.tag('M', 'M'), RecordSyntax.tag('M', 'L'), RecordSyntax.tag('M', 'N')
    };

    /** These describe an alignment, so those in a comment are of an earlier one. */
    private static final String OURS = "NM MD MC MQ ms AS XS ZK SA XA pa CG de cs";

    private final BitSet reserved = new BitSet();
    private final BitSet written = new BitSet();
    private final ByteList freeText = new ByteList();

    CommentTags() {
        reserve(OURS);
    }

    CommentTags(SamOptions options) {
        reserve(OURS
                + (options.readGroup() == null ? "" : " RG")
                + (options.scoresOtherLoci() ? " XB" : "")
                + (options.contigNotes().descriptions().isEmpty() ? "" : " XR"));
    }

    /** Leaves out these tags too, whose names are parted by blanks. */
    void reserve(String names) {
        for (String name : names.split(" ", -1)) {
            reserved.set(RecordSyntax.tag(name.charAt(0), name.charAt(1)));
        }
    }

    /** {@code MM} counts bases from the start of the whole read, so a record with it must not be hard-clipped. */
    static boolean hasModifications(ByteColumn comments, int read) {
        for (int at = comments.start(read);
                at < comments.end(read) - VALUE;
                at = Words.indexOf(comments.array(), at, comments.end(read), '\t') + 1) {
            if (Words.startsWith(comments.array(), at, "MM:Z:")) {
                return true;
            }
        }
        return false;
    }

    /** A record without bases gets none of the tags that describe them. */
    void write(byte[] comment, int from, int to, boolean hasBases, RecordSyntax syntax) {
        written.clear();
        if (!hasBases) {
            for (int tag : MODIFICATIONS) {
                written.set(tag);
            }
        }
        freeText.clear();
        for (int start = from, end; start < to; start = end + 1) {
            end = Words.indexOf(comment, start, to, '\t');
            if (!isTag(comment, start, end)) {
                addFreeText(comment, start, end);
                continue;
            }
            int tag = RecordSyntax.tag(comment[start], comment[start + 1]);
            if (tag == CO) {
                addFreeText(comment, start + VALUE, end);
            } else if (!reserved.get(tag) && !written.get(tag)) {
                written.set(tag);
                syntax.spelledTag(comment, start, end);
            }
        }
        if (freeText.size() > 0) {
            syntax.textTag(CO, freeText);
        }
    }

    private void addFreeText(byte[] text, int from, int to) {
        if (freeText.size() > 0 && from < to) {
            freeText.add(' ');
        }
        for (int i = from; i < to; i++) {
            freeText.add(text[i] >= ' ' && text[i] <= '~' ? text[i] : '?');
        }
    }

    private static boolean isTag(byte[] text, int from, int to) {
        int value = from + VALUE;
        if (value > to || text[from + TYPE - 1] != ':' || text[value - 1] != ':') {
            return false;
        }
        for (int i = from; i < to; i++) {
            if (text[i] < ' ' || text[i] > '~') {
                return false;
            }
        }
        byte type = text[from + TYPE];
        return Character.isLetter(text[from])
                && Character.isLetterOrDigit(text[from + 1])
                && (type == 'Z' || isValue(type, new String(text, value, to - value, StandardCharsets.US_ASCII)));
    }

    private static boolean isValue(byte type, String value) {
        return switch (type) {
            case 'A' -> value.length() == 1 && !value.isBlank();
            case 'i' -> isNumber('i', value) || isNumber('I', value);
            case 'f' -> isNumber('f', value);
            case 'H' -> value.length() % 2 == 0 && consistsOf("0123456789ABCDEF", value);
            case 'B' -> isArray(value.split(",", -1));
            default -> false;
        };
    }

    private static boolean isArray(String[] items) {
        boolean valid = items[0].length() == 1 && BamLayout.numberBytes(items[0].charAt(0)) > 0;
        for (int i = 1; valid && i < items.length; i++) {
            valid = isNumber(items[0].charAt(0), items[i]);
        }
        return valid;
    }

    /** Whether the text is a number that BAM's type holds: lower-case types are signed. */
    private static boolean isNumber(char type, String text) {
        try {
            if (type == 'f') {
                return consistsOf("0123456789+-.eE", text) && Float.isFinite(Float.parseFloat(text));
            }
            long values = 1L << (Byte.SIZE * BamLayout.numberBytes(type));
            long aboveLeast = Long.parseLong(text) + (Character.isLowerCase(type) ? values / 2 : 0);
            return aboveLeast >= 0 && aboveLeast < values;
        } catch (NumberFormatException _) {
            return false;
        }
    }

    private static boolean consistsOf(String alphabet, String text) {
        return text.chars().allMatch(letter -> alphabet.indexOf(letter) >= 0);
    }
}
