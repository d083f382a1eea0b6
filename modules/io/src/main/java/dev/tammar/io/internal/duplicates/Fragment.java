package dev.tammar.io.internal.duplicates;

import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.io.internal.Words;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * What one primary record tells of the molecule that it was read from, as bytes that a sorter can hold: the read's end
 * (library, strand, contig, position), the mate's end, and what decides among duplicates.
 */
final class Fragment {
    /** A read with no mapped mate. */
    static final int SINGLE = 0;

    /** Only says that a read of a pair has this end, which makes duplicates of the single reads there. */
    static final int PAIRED_END = 1;

    /** Mates on opposite strands; plus 1 for the left one. This is a {@link #PAIRED_END} too. */
    static final int OPPOSITE_STRANDS = 2;

    /** Mates on one strand; plus 1 for the left one, and 2 for the other order of the mates along their strand. */
    static final int SAME_STRAND = 4;

    private static final int LIBRARY_AND_STRAND = 0;
    private static final int END = 4;
    private static final int KIND = 12;
    private static final int MATE_END = 13;
    private static final int SCORE = 21;
    private static final int SORT_KEY = 25;
    private static final int NUMBER = 33;
    private static final int UMI_LENGTH = 41;

    /** The UMI, and then the name of a pair. */
    private static final int TEXT = 42;

    private static final int LONGEST_UMI = 0xFF;

    /** The low bits of a key are for the mate. */
    static final int MATE_BITS = 24;

    private static final long MATE_MASK = (1L << MATE_BITS) - 1;
    private static final long GOLDEN_RATIO = 0x9E37_79B9_7F4A_7C15L;

    private final ByteList bytes = new ByteList();

    /** Appends all but the UMI and the name, which the caller adds. {@code row} is the record's in its batch. */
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

    /** The row that the fragment at {@code at} was written with. */
    static int row(byte[] bytes, int at) {
        return (int) Words.getLong(bytes, at + NUMBER);
    }

    /** Replaces that by its record's place in the sorted file: by sort key, and then by number in the input. */
    static void place(byte[] bytes, int at, long sortKey, long number) {
        Words.putLong(bytes, at + SORT_KEY, sortKey);
        Words.putLong(bytes, at + NUMBER, number);
    }

    /** A hash of the end above one of the mate. So fragments of one end are neighbours, with the single reads last. */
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

    /** By the sum of qualities; then for pairs by name, so that both mates agree; then by place in the sorted file. */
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
