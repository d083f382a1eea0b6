package dev.tammar.io.internal.reads;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.io.internal.BamLayout;
import dev.tammar.io.internal.Words;
import java.nio.charset.StandardCharsets;

/** Spells the tags of a BAM record as SAM does, so that they can travel as a read's comment. */
final class BamTags {
    private BamTags() {}

    /** Appends each tag after a tab, or only those that tell where a read is from; false if the range does not hold whole tags. */
    static boolean appendAsText(byte[] record, int from, int to, boolean all, ByteList target) {
        int at = from;
        while (at < to - 3) {
            int start = target.size();
            boolean wanted = all || isOfOrigin(record[at], record[at + 1]);
            byte type = record[at + 2];
            target.add('\t');
            target.add(record, at, at + 2);
            target.add(':');
            target.add(type != 'f' && BamLayout.numberBytes(type) > 0 ? 'i' : type);
            target.add(':');
            at = switch (type) {
                case 'A' -> appendText(record, at + 3, at + 4, target);
                case 'Z', 'H' -> appendText(record, at + 3, Words.indexOf(record, at + 3, to, '\0'), target) + 1;
                case 'B' -> wanted ? appendArray(record, at + 3, to, target) : skipArray(record, at + 3, to);
                default -> appendNumber(type, record, at + 3, to, target);
            };
            target.setSize(wanted ? target.size() : start);
        }
        return at == to;
    }

    /** The read group, the UMI, the molecule, the sample's barcode, and the modified bases. */
    private static boolean isOfOrigin(byte first, byte second) {
        return (first == 'R' && (second == 'G' || second == 'X'))
                || (first == 'M' && (second == 'I' || second == 'M' || second == 'L' || second == 'N'))
                || (first == 'B' && second == 'C');
    }

    private static int appendText(byte[] record, int from, int to, ByteList target) {
        target.add(record, from, to);
        return to;
    }

    /** Signals and kinetics take more room than their read. */
    private static int skipArray(byte[] record, int from, int to) {
        int at = from + 1 + Integer.BYTES;
        int width = BamLayout.numberBytes(record[from]);
        return at > to || width == 0
                ? to + 1
                : (int) Math.min(to + 1L, at + width * Integer.toUnsignedLong(Words.getInt(record, from + 1)));
    }

    /** Returns where the array ends, which is past {@code to} if it is damaged. */
    private static int appendArray(byte[] record, int from, int to, ByteList target) {
        int at = from + 1 + Integer.BYTES;
        target.add(record[from]);
        for (int left = at <= to ? Words.getInt(record, from + 1) : 0; left != 0 && at <= to; left--) {
            target.add(',');
            at = appendNumber(record[from], record, at, to, target);
        }
        return at;
    }

    /** Returns where the number ends, which is past {@code to} if it is damaged. */
    private static int appendNumber(byte type, byte[] record, int at, int to, ByteList target) {
        int end = at + BamLayout.numberBytes(type);
        if (end == at || end > to) {
            return to + 1;
        }
        switch (type) {
            case 'c' -> target.addDecimal(record[at]);
            case 'C' -> target.addDecimal(record[at] & 0xFF);
            case 's' -> target.addDecimal((short) Words.getUnsignedShort(record, at));
            case 'S' -> target.addDecimal(Words.getUnsignedShort(record, at));
            case 'i' -> target.addDecimal(Words.getInt(record, at));
            case 'I' -> target.addDecimal(Integer.toUnsignedLong(Words.getInt(record, at)));
            default ->
                target.add(Float.toString(Float.intBitsToFloat(Words.getInt(record, at)))
                        .getBytes(StandardCharsets.US_ASCII));
        }
        return end;
    }
}
