package dev.tammar.core.internal.batch;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;

/** A reusable, growable list of bytes. Hot loops call {@link #reserve} and then write to the array directly. */
public final class ByteList {
    private byte[] bytes = new byte[256];
    private int size;

    /** Returns the backing array, which is replaced when the list grows. */
    public byte[] array() {
        return bytes;
    }

    public int size() {
        return size;
    }

    /** Sets the size, either to shrink the list or to include bytes written to the array after {@link #reserve}. */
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

    /** Appends a number as decimal ASCII digits. */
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

    /** Hashes the bytes in {@code [from, to)} together with {@code seed}. */
    public long hash(int from, int to, long seed) {
        long hash = seed;
        for (int i = from; i <= to; i++) {
            hash = (hash + (i < to ? bytes[i] : 0)) * 0x9E37_79B9_7F4A_7C15L;
            hash ^= hash >>> 29;
        }
        return hash;
    }

    /** Decodes the bytes as UTF-8. */
    @Override
    public String toString() {
        return new String(bytes, 0, size, StandardCharsets.UTF_8);
    }
}
