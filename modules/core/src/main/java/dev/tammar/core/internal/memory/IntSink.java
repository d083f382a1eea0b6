package dev.tammar.core.internal.memory;

/** Takes an array of unsigned 32-bit values piece by piece. */
public interface IntSink {
    /** Takes the values from {@code index} on. Any thread calls this, for pieces in any order. */
    void put(long index, int[] values, int count);

    /** A sink that can only be filled from first to last. It gets each piece again, as {@link #put} left it. */
    interface InOrder extends IntSink {
        void append(int[] values, int count);
    }

    /** Gives a piece, after its {@link #put}, to a sink that needs them in order. */
    static void appendTo(IntSink sink, int[] values, int count) {
        if (sink instanceof InOrder inOrder) {
            inOrder.append(values, count);
        }
    }
}
