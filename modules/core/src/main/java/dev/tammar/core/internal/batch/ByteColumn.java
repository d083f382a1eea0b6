package dev.tammar.core.internal.batch;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** One field, such as the name or the bases, of all reads in a batch. The values lie end to end in one byte array. */
public final class ByteColumn {
    private final ByteList bytes = new ByteList();
    private int[] offsets = new int[64];
    private int rows;

    /** Returns the list to which the next row's bytes are appended. Call {@link #endRow} when the row is complete. */
    public ByteList bytes() {
        return bytes;
    }

    public void endRow() {
        if (++rows == offsets.length) {
            offsets = Arrays.copyOf(offsets, 2 * rows);
        }
        offsets[rows] = bytes.size();
    }

    public void clear() {
        bytes.clear();
        rows = 0;
    }

    public int rows() {
        return rows;
    }

    public byte[] array() {
        return bytes.array();
    }

    public int start(int row) {
        return offsets[row];
    }

    public int end(int row) {
        return offsets[row + 1];
    }

    public int length(int row) {
        return end(row) - start(row);
    }

    /** Appends a row's bytes to a list. */
    public void copyRow(int row, ByteList target) {
        target.add(array(), start(row), end(row));
    }

    public String text(int row) {
        return new String(array(), start(row), length(row), StandardCharsets.UTF_8);
    }

    /**
     * Hashes a row's bytes together with {@code seed}. The mappers break ties by the hash of the read's name, so that
     * every run makes the same choice.
     */
    public long hash(int row, long seed) {
        return bytes.hash(start(row), end(row), seed);
    }
}
