package dev.tammar.core.internal.memory;

/** Receives an array of unsigned 32-bit values, such as a suffix array, in pieces. */
public interface IntSink {
    /**
     * Receives the {@code count} values that start at {@code index}. Any thread may call this, with the pieces in any
     * order. The sink may overwrite {@code values}.
     */
    void put(long index, int[] values, int count);

    /**
     * Receives the same pieces again in array order, with any changes that {@link #put} made to them. It is for a sink
     * that must be filled in order, like a pipe.
     */
    default void append(int[] values, int count) {}
}
