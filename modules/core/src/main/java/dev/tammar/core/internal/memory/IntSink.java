package dev.tammar.core.internal.memory;

/** Takes an array of unsigned 32-bit values piece by piece. */
public interface IntSink {
    /** Takes the values from {@code index} on. Any thread calls this, for pieces in any order. It may recode them. */
    void put(long index, int[] values, int count);

    /** Whether it can only be filled from first to last. Each piece then also comes to {@link #append}. */
    default boolean needsOrder() {
        return false;
    }

    /** Takes the next piece in order, as {@link #put} left it. */
    default void append(int[] values, int count) {}
}
