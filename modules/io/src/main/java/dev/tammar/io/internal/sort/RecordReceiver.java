package dev.tammar.io.internal.sort;

/** Takes records in order. The bytes are valid only during the call. */
@FunctionalInterface
public interface RecordReceiver {
    void accept(long key, byte[] bytes, int from, int to);
}
