package dev.tammar.align.internal.gapped;

import dev.tammar.align.internal.strand.DoubleStrand;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * The query and reference ranges that a banded aligner works on, with one base code in each byte. Padding that matches
 * nothing lies before and after each.
 */
final class BandLetters {
    /** The index of the first base in each array. The same amount of padding follows the last base. */
    static final int START = 32;

    /** The number of bits that any code needs, including the codes for N and padding. */
    static final int CODE_BITS = 3;

    private static final byte QUERY_OTHER = 4;
    private static final byte REFERENCE_OTHER = 5;

    private static final VarHandle EIGHT = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    byte[] query = new byte[0];
    byte[] reference = new byte[0];
    int queryLength;
    int referenceLength;

    void load(DoubleStrand queries, long offset, int queryCount, DoubleStrand text, long position, int referenceCount) {
        queryLength = queryCount;
        referenceLength = referenceCount;
        query = fill(query, queries, offset, queryCount, QUERY_OTHER);
        reference = fill(reference, text, position, referenceCount, REFERENCE_OTHER);
    }

    private static byte[] fill(byte[] reused, DoubleStrand source, long position, int count, byte other) {
        byte[] codes = reused;
        if (codes.length < count + 2 * START) {
            codes = new byte[2 * (count + START)];
            Arrays.fill(codes, 0, START, other);
        }
        source.copyCodes(position, count, other, codes, START);
        for (int done = 0; done < START; done += Long.BYTES) {
            EIGHT.set(codes, START + count + done, other * 0x0101_0101_0101_0101L);
        }
        return codes;
    }

    /**
     * Counts the consecutive matches that end just before query offset {@code queryBases} and reference offset
     * {@code referenceBases}.
     */
    int matchesBefore(int queryBases, int referenceBases) {
        for (int done = 0; ; done += Long.BYTES) {
            int back = START - Long.BYTES - done;
            long difference =
                    (long) EIGHT.get(query, back + queryBases) ^ (long) EIGHT.get(reference, back + referenceBases);
            if (difference != 0) {
                return done + Long.numberOfLeadingZeros(difference) / Byte.SIZE;
            }
        }
    }
}
