package dev.tammar.core.internal.text;

import dev.tammar.core.internal.memory.ByteArray;
import dev.tammar.core.internal.memory.IntArray;
import java.nio.charset.StandardCharsets;

/**
 * A list of names off the heap, decoded one at a time, so that a million of them cost nothing until they are used.
 *
 * @param bytes the names in UTF-8, end to end
 * @param offsets where each name starts, and where the last ends
 */
public record Names(ByteArray bytes, IntArray offsets) implements AutoCloseable {
    public int count() {
        return (int) offsets.length() - 1;
    }

    public byte[] utf8(int index) {
        return bytes.copyOfRange(offsets.get(index), offsets.get(index + 1L));
    }

    public String get(int index) {
        return new String(utf8(index), StandardCharsets.UTF_8);
    }

    @Override
    public void close() {
        bytes.close();
        offsets.close();
    }
}
