package dev.tammar.core.internal.memory;

/** Receives an array of unsigned 32-bit values, such as a suffix array, in pieces. */
public interface IntSink {
    /**
     * Receives the {@code count} values that start at {@code index}. Any thread may call this, with the pieces in any
     * order. The sink may overwrite {@code values}.
     */
    void put(long index, int[] values, int count);

    /**
     * Returns whether the sink must be filled in order, like a pipe. If so, each piece also goes to {@link #append}.
     */
    default boolean needsOrder() {
        return false;
    }

    /** Receives the next piece in array order, with any changes that {@link #put} made to it. */
    default void append(int[] values, int count) {}
}
