package dev.tammar.core.internal.memory;

/** Takes an array of unsigned 32-bit values piece by piece, in order. */
public interface IntSink {
    void append(int[] values, int count);

    /** May recode a piece in place before it is appended. Any thread calls this, for pieces in any order. */
    default void prepare(int[] values, int count) {}
}
