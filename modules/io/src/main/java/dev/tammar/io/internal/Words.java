package dev.tammar.io.internal;

import dev.tammar.core.internal.batch.ByteList;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Reads and writes little-endian numbers in byte arrays, and searches such arrays eight bytes at a time. */
public final class Words {
    /** Multiplying a byte by this constant repeats it in all eight bytes of a long. */
    public static final long EACH_BYTE = 0x0101_0101_0101_0101L;

    public static final long HIGH_BITS = EACH_BYTE << 7;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private Words() {}

    public static long getLong(byte[] bytes, int at) {
        return (long) LONGS.get(bytes, at);
    }

    public static void putLong(byte[] bytes, int at, long value) {
        LONGS.set(bytes, at, value);
    }

    public static int getInt(byte[] bytes, int at) {
        return getUnsignedShort(bytes, at) | (getUnsignedShort(bytes, at + 2) << 16);
    }

    public static void putInt(byte[] bytes, int at, int value) {
        putShort(bytes, at, value);
        putShort(bytes, at + 2, value >>> 16);
    }

    public static int getUnsignedShort(byte[] bytes, int at) {
        return (bytes[at] & 0xFF) | ((bytes[at + 1] & 0xFF) << 8);
    }

    public static void putShort(byte[] bytes, int at, int value) {
        bytes[at] = (byte) value;
        bytes[at + 1] = (byte) (value >>> 8);
    }

    public static void addInt(ByteList target, int value) {
        putInt(target.reserve(Integer.BYTES), target.size(), value);
        target.setSize(target.size() + Integer.BYTES);
    }

    public static void addLong(ByteList target, long value) {
        putLong(target.reserve(Long.BYTES), target.size(), value);
        target.setSize(target.size() + Long.BYTES);
    }

    /** Returns the index of the first {@code wanted} byte in {@code [from, to)}, or {@code to} if there is none. */
    public static int indexOf(byte[] bytes, int from, int to, char wanted) {
        long pattern = wanted * EACH_BYTE;
        int at = from;
        for (; at < to - 7; at += Long.BYTES) {
            long found = below(getLong(bytes, at) ^ pattern, 1);
            if (found != 0) {
                return at + firstByte(found);
            }
        }
        while (at < to && bytes[at] != (byte) wanted) {
            at++;
        }
        return at;
    }

    /**
     * Whether {@code wanted} occurs in {@code [from, to)}. The loop has no early exit, so that the JIT can vectorise
     * it.
     */
    public static boolean contains(byte[] bytes, int from, int to, char wanted) {
        long pattern = wanted * EACH_BYTE;
        int words = (to - from) / Long.BYTES;
        long found = 0;
        for (int word = 0; word < words; word++) {
            found |= below(getLong(bytes, from + word * Long.BYTES) ^ pattern, 1);
        }
        return found != 0 || indexOf(bytes, from + words * Long.BYTES, to, wanted) < to;
    }

    /**
     * Returns the index of the first space or control character in {@code [from, to)}, or {@code to} if there is none.
     */
    public static int indexOfBlank(byte[] bytes, int from, int to) {
        int at = from;
        for (; at < to - 7; at += Long.BYTES) {
            long found = below(getLong(bytes, at), ' ' + 1);
            if (found != 0) {
                return at + firstByte(found);
            }
        }
        while (at < to && (bytes[at] & 0xFF) > ' ') {
            at++;
        }
        return at;
    }

    /**
     * Tests the eight bytes of {@code word} at once. Returns 0 if none is less than {@code bound}, which is at most
     * 128. Otherwise the lowest set bit of the result lies in the first byte that is less.
     */
    public static long below(long word, int bound) {
        return (word - bound * EACH_BYTE) & ~word & HIGH_BITS;
    }

    /** Returns the index of the lowest byte of {@code word} that is not zero. */
    public static int firstByte(long word) {
        return Long.numberOfTrailingZeros(word) >>> 3;
    }

    /** Whether the bytes at offset {@code at} equal {@code prefix}, taken as one byte per character (ISO 8859-1). */
    public static boolean startsWith(byte[] bytes, int at, String prefix) {
        int end = at + prefix.length();
        return end <= bytes.length
                && Arrays.equals(bytes, at, end, prefix.getBytes(StandardCharsets.ISO_8859_1), 0, prefix.length());
    }
}
