package dev.tammar.io.internal.sam;

import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.io.internal.BamLayout;
import dev.tammar.io.internal.Words;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Converts a read's FASTQ comment to SAM tags, for the option {@code -C} (as in bwa).
 *
 * <p>Each tab-separated field that is a valid SAM tag is copied, unless tammar writes that tag itself. All other text,
 * such as Illumina's {@code 1:N:0:ACGT}, would make the record invalid, so it goes into a {@code CO} tag.
 */
final class CommentTags {
    /**
     * The offset of the type letter in a tag written as {@code XX:T:value}. {@link #VALUE} is the offset of the value.
     */
    static final int TYPE = 3;

    static final int VALUE = 5;

    private static final int CO = RecordSyntax.tag('C', 'O');

    private static final int[] MODIFICATIONS = {
        RecordSyntax.tag('M', 'M'),
        RecordSyntax.tag('M', 'L'),
        RecordSyntax.tag('M', 'N'),
        RecordSyntax.tag('M', 'm'),
        RecordSyntax.tag('M', 'l')
    };

    /**
     * The tags that tammar writes about an alignment. In a comment they describe an earlier alignment, so they are
     * dropped.
     */
    private static final String ALIGNMENT_TAGS = "NM MD MC MQ AS SA CG";

    /**
     * More of the tags that tammar writes about an alignment, each with its type. A read's own tag is dropped only if
     * both name and type match. If its type differs it means something else, as SAM reserves none of these names, so it
     * is kept instead of tammar's.
     */
    private static final List<String> TYPED_ALIGNMENT_TAGS =
            List.of("ms:i", "XS:i", "XS:A", "ZK:i", "XA:Z", "pa:f", "de:f", "cs:Z");

    private static final BitSet SHARED_NAMES = new BitSet();

    static {
        TYPED_ALIGNMENT_TAGS.forEach(tag -> SHARED_NAMES.set(RecordSyntax.tag(tag.charAt(0), tag.charAt(1))));
    }

    private final BitSet reserved = new BitSet();
    private final BitSet written = new BitSet();
    private final ByteList freeText = new ByteList();
    private final ByteList baseTag = new ByteList();

    CommentTags() {
        reserve(ALIGNMENT_TAGS);
    }

    CommentTags(SamOptions options) {
        reserve(ALIGNMENT_TAGS
                + (options.readGroup() == null ? "" : " RG")
                + (options.scoresOtherLoci() ? " XB" : "")
                + (options.contigNotes().descriptions().isEmpty() ? "" : " XR"));
    }

    /** Adds to the tags that are dropped from comments. {@code names} is a space-separated list. */
    void reserve(String names) {
        for (String name : names.split(" ", -1)) {
            reserved.set(RecordSyntax.tag(name.charAt(0), name.charAt(1)));
        }
    }

    /**
     * Whether the read's comment has an {@code MM} tag of base modifications. That tag counts bases from the start of
     * the whole read, so its records must not be hard-clipped.
     */
    static boolean hasModifications(ByteColumn comments, int read) {
        for (int at = comments.start(read);
                at < comments.end(read) - VALUE;
                at = Words.indexOf(comments.array(), at, comments.end(read), '\t') + 1) {
            if (Words.startsWith(comments.array(), at, "MM:Z:") || Words.startsWith(comments.array(), at, "Mm:Z:")) {
                return true;
            }
        }
        return false;
    }

    /**
     * Whether the read's comment has a tag with the same name as tammar's {@code tag} but another type. The read's tag
     * is then kept, and tammar's is left out.
     */
    static boolean hasNamesake(ByteColumn comments, int read, int tag) {
        byte[] text = comments.array();
        for (int start = comments.start(read), end; start < comments.end(read); start = end + 1) {
            end = Words.indexOf(text, start, comments.end(read), '\t');
            if (end - start >= VALUE
                    && RecordSyntax.tag(text[start], text[start + 1]) == tag
                    && !isTypedAlignmentTag(text, start)
                    && isTag(text, start, end)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isTypedAlignmentTag(byte[] text, int start) {
        return SHARED_NAMES.get(RecordSyntax.tag(text[start], text[start + 1]))
                && TYPED_ALIGNMENT_TAGS.stream().anyMatch(tag -> Words.startsWith(text, start, tag));
    }

    /**
     * Writes the tags of the comment in {@code comment[from, to)}, without clipping or reversing per-base tags. If
     * {@code hasBases} is false, base modification tags are left out.
     */
    void write(byte[] comment, int from, int to, boolean hasBases, RecordSyntax syntax) {
        write(comment, from, to, hasBases, null, syntax);
    }

    /**
     * Writes the tags of the read's comment for an aligned record. Per-base tags are clipped and reversed to match its
     * SEQ.
     */
    void write(RecordFields record, RecordSyntax syntax) {
        ByteColumn comments = record.reads.comments();
        int read = record.alignment.read;
        write(
                comments.array(),
                comments.start(read),
                comments.end(read),
                !record.alignment.has(SamFlags.SECONDARY),
                record,
                syntax);
    }

    /**
     * Writes a comment's tags. If {@code hasBases} is false the record has no SEQ, and the tags that describe bases are
     * left out.
     */
    private void write(
            byte[] comment, int from, int to, boolean hasBases, @Nullable RecordFields record, RecordSyntax syntax) {
        written.clear();
        if (record != null && record.alignment.hits != Alignment.NONE) {
            written.set(RecordSyntax.tag('N', 'H'));
            written.set(RecordSyntax.tag('H', 'I'));
        }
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
            } else if (!reserved.get(tag) && !written.get(tag) && !isTypedAlignmentTag(comment, start)) {
                written.set(tag);
                if (record == null
                        || !BaseTags.isPerBaseTag(
                                comment, start, end, record.reads.bases().length(record.alignment.read))) {
                    syntax.spelledTag(comment, start, end);
                } else if (hasBases) {
                    writeBaseTag(comment, start, record, syntax);
                }
            }
        }
        if (freeText.size() > 0) {
            syntax.textTag(CO, freeText);
        }
    }

    private void writeBaseTag(byte[] comment, int start, RecordFields record, RecordSyntax syntax) {
        int first = start + VALUE + record.skipped;
        baseTag.clear();
        baseTag.add(comment, start, start + VALUE);
        baseTag.add(comment, first, first + record.length);
        if (record.alignment.has(SamFlags.REVERSE)) {
            BaseTags.reverse(baseTag.array(), 0, baseTag.size());
        }
        syntax.spelledTag(baseTag.array(), 0, baseTag.size());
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

    /**
     * Whether {@code text} is a number in the range of the BAM type {@code type}. Lower-case integer types are signed.
     */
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
