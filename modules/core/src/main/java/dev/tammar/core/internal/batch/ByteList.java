package dev.tammar.core.internal.batch;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;

/** A growing run of bytes on the heap, cleared and reused. Hot loops {@link #reserve} room and write the array. */
public final class ByteList {
    private byte[] bytes = new byte[256];
    private int size;

    /** The backing array, valid until the list grows. */
    public byte[] array() {
        return bytes;
    }

    public int size() {
        return size;
    }

    /** Shrinks the list, or takes in bytes that were written to reserved room. */
    public void setSize(int newSize) {
        size = Objects.checkIndex(newSize, bytes.length + 1);
    }

    public void clear() {
        size = 0;
    }

    /** Makes room for {@code count} more bytes, and returns the backing array. */
    public byte[] reserve(int count) {
        if (count > bytes.length - size) {
            grow(count);
        }
        return bytes;
    }

    private void grow(int count) {
        int needed = Math.addExact(size, count);
        bytes = Arrays.copyOf(bytes, Math.max(needed, bytes.length + bytes.length / 2));
    }

    public void add(int value) {
        reserve(1)[size++] = (byte) value;
    }

    public void add(byte[] source) {
        add(source, 0, source.length);
    }

    public void add(byte[] source, int from, int to) {
        System.arraycopy(source, from, reserve(to - from), size, to - from);
        size += to - from;
    }

    /** Adds a number in ASCII digits. */
    public void addDecimal(long value) {
        if (value < 0) {
            add('-');
        }
        long magnitude = Math.absExact(value);
        int digits = 1;
        for (long rest = magnitude; rest >= 10; rest /= 10) {
            digits++;
        }
        byte[] target = reserve(digits);
        for (int i = size + digits - 1; i >= size; i--, magnitude /= 10) {
            target[i] = (byte) ('0' + magnitude % 10);
        }
        size += digits;
    }

    /** A hash of a range of the bytes and of a number. */
    public long hash(int from, int to, long seed) {
        long hash = seed;
        for (int i = from; i <= to; i++) {
            hash = (hash + (i < to ? bytes[i] : 0)) * 0x9E37_79B9_7F4A_7C15L;
            hash ^= hash >>> 29;
        }
        return hash;
    }

    /** The bytes as UTF-8 text. */
    @Override
    public String toString() {
        return new String(bytes, 0, size, StandardCharsets.UTF_8);
    }
}
