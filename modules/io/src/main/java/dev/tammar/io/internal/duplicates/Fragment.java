package dev.tammar.io.internal.duplicates;

import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.io.internal.Words;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * What duplicate marking needs to know of one primary record, packed into bytes so that it can be sorted on disk. It
 * holds the read's end (library, strand, contig and position), its mate's end, its UMI, and the score that picks the
 * best copy.
 */
final class Fragment {
    /** A value of {@link #kind}: the read has no mapped mate. */
    static final int SINGLE = 0;

    /**
     * A value of {@link #kind}: the entry only records where a paired read starts. Any single read that starts there
     * too is a duplicate.
     */
    static final int PAIRED_END = 1;

    /**
     * A value of {@link #kind}: the read and its mate are on opposite strands. The leftmost mate has this value plus 1.
     * The entry also serves as a {@link #PAIRED_END}.
     */
    static final int OPPOSITE_STRANDS = 2;

    /**
     * A value of {@link #kind}: the read and its mate are on the same strand. The leftmost mate adds 1 to this value.
     * Such a pair can have read 1 or read 2 upstream, and adding 2 tells those orders apart.
     */
    static final int SAME_STRAND = 4;

    private static final int LIBRARY_AND_STRAND = 0;
    private static final int END = 4;
    private static final int KIND = 12;
    private static final int MATE_END = 13;
    private static final int SCORE = 21;
    private static final int SORT_KEY = 25;
    private static final int NUMBER = 33;
    private static final int UMI_LENGTH = 41;

    /** The offset of the fields of variable length: the UMI, followed by the read name if the read is paired. */
    private static final int TEXT = 42;

    private static final int LONGEST_UMI = 0xFF;

    /**
     * The number of low bits of a {@link #key} that hash the mate's end. The bits above them hash the read's own end.
     */
    static final int MATE_BITS = 24;

    private static final long MATE_MASK = (1L << MATE_BITS) - 1;
    private static final long GOLDEN_RATIO = 0x9E37_79B9_7F4A_7C15L;

    private final ByteList bytes = new ByteList();

    /**
     * Appends a fragment's fixed fields to {@code target}; the caller then adds the UMI and the name. {@code row} is
     * the record's index in its batch.
     */
    static void write(int libraryAndStrand, long end, int kind, long mateEnd, int score, int row, ByteList target) {
        int at = target.size();
        byte[] out = target.reserve(UMI_LENGTH);
        Words.putInt(out, at + LIBRARY_AND_STRAND, libraryAndStrand);
        Words.putLong(out, at + END, end);
        out[at + KIND] = (byte) kind;
        Words.putLong(out, at + MATE_END, mateEnd);
        Words.putInt(out, at + SCORE, score);
        Words.putLong(out, at + NUMBER, row);
        target.setSize(at + UMI_LENGTH);
    }

    static void addUmi(ByteColumn umis, int read, ByteList target) {
        int length = Math.min(umis.length(read), LONGEST_UMI);
        target.add(length);
        target.add(umis.array(), umis.start(read), umis.start(read) + length);
    }

    /** Returns the record's index in its batch, as {@link #write} stored it in the fragment at offset {@code at}. */
    static int row(byte[] bytes, int at) {
        return (int) Words.getLong(bytes, at + NUMBER);
    }

    /**
     * Stores the record's sort key and its number in the whole input, which together give its position in the sorted
     * file. The number overwrites the index in the batch.
     */
    static void place(byte[] bytes, int at, long sortKey, long number) {
        Words.putLong(bytes, at + SORT_KEY, sortKey);
        Words.putLong(bytes, at + NUMBER, number);
    }

    /**
     * Returns the key to sort a fragment by: a hash of its own end in the high bits, and of its mate's end in the low
     * bits. Fragments with the same end sort together, with single reads last.
     */
    static long key(byte[] bytes, int at) {
        long end = mix(mix(Words.getLong(bytes, at + END)) + Words.getInt(bytes, at + LIBRARY_AND_STRAND));
        long mate = mix(Words.getLong(bytes, at + MATE_END)) & (MATE_MASK >>> 1);
        return (end << MATE_BITS) | (bytes[at + KIND] == SINGLE ? MATE_MASK : mate);
    }

    private static long mix(long value) {
        long product = (value ^ (value >>> Integer.SIZE)) * GOLDEN_RATIO;
        return product ^ (product >>> Integer.SIZE);
    }

    void set(ByteList source) {
        bytes.clear();
        bytes.add(source.array(), 0, source.size());
    }

    void set(Fragment other) {
        set(other.bytes);
    }

    int kind() {
        return bytes.array()[KIND];
    }

    boolean hasUmi() {
        return bytes.array()[UMI_LENGTH] != 0;
    }

    String umi() {
        return new String(bytes.array(), TEXT, bytes.array()[UMI_LENGTH] & 0xFF, StandardCharsets.ISO_8859_1);
    }

    long sortKey() {
        return Words.getLong(bytes.array(), SORT_KEY);
    }

    long number() {
        return Words.getLong(bytes.array(), NUMBER);
    }

    boolean sharesEndWith(Fragment other) {
        return Arrays.equals(bytes.array(), 0, KIND, other.bytes.array(), 0, KIND);
    }

    boolean isCopyOf(Fragment other) {
        return Arrays.equals(bytes.array(), 0, SCORE, other.bytes.array(), 0, SCORE);
    }

    /**
     * Whether this fragment should be kept in preference to {@code other}. The higher sum of base qualities wins. Ties
     * go by name for pairs, so that both mates agree, and then by position in the sorted file.
     */
    boolean isBetterThan(Fragment other) {
        int order = Integer.compare(Words.getInt(other.bytes.array(), SCORE), Words.getInt(bytes.array(), SCORE));
        if (order == 0) {
            order = Arrays.compareUnsigned(
                    bytes.array(), TEXT, bytes.size(), other.bytes.array(), TEXT, other.bytes.size());
        }
        if (order == 0) {
            order = Long.compare(sortKey(), other.sortKey());
        }
        return order == 0 ? number() < other.number() : order < 0;
    }
}
