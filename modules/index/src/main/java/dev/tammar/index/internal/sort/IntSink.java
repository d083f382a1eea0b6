package dev.tammar.index.internal.sort;

/** Takes an array of unsigned 32-bit values piece by piece, in order. */
public interface IntSink {
    void append(int[] values, int count);
}
