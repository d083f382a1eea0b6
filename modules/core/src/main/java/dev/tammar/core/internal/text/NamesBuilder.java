package dev.tammar.core.internal.text;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.memory.ByteArray;
import dev.tammar.core.internal.memory.IntArray;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Collects {@link Names}, and detects duplicate names with an off-heap hash table. */
public final class NamesBuilder implements AutoCloseable {
    public static final int NEW = -1;

    private final Names names = new Names(ByteArray.allocate(64), IntArray.allocate(16));

    /** An open-addressing hash table. A slot holds 1 + the index of the last name added with that spelling, or 0. */
    private IntArray slots = IntArray.allocate(16);

    private int count;

    int count() {
        return count;
    }

    long byteSize() {
        return names.offsets().get(count);
    }

    /** Appends a name. Returns the index of the last equal name before it, or {@link #NEW} if there is none. */
    public int add(String name) {
        byte[] utf8 = name.getBytes(StandardCharsets.UTF_8);
        long start = byteSize();
        if (start + utf8.length > IntArray.MAX_VALUE) {
            throw new TammarException("the contig names take more than 4 GB; shorten them or index fewer");
        }
        names.bytes().put(start, utf8);
        names.offsets().put(count + 1L, start + utf8.length);
        if (2L * count >= slots.length()) {
            rehash();
        }
        return enter(count++, utf8);
    }

    private int enter(int index, byte[] utf8) {
        long mask = slots.length() - 1;
        long slot = hash(utf8) & mask;
        while (slots.get(slot) != 0 && !Arrays.equals(utf8, names.utf8((int) slots.get(slot) - 1))) {
            slot = (slot + 1) & mask;
        }
        int earlier = (int) slots.get(slot) - 1;
        slots.set(slot, index + 1L);
        return earlier;
    }

    private static long hash(byte[] utf8) {
        long hash = 0;
        for (byte b : utf8) {
            hash = (hash + b) * 0x9E37_79B9_7F4A_7C15L;
        }
        return hash >>> 32;
    }

    private void rehash() {
        long size = 4 * slots.length();
        slots.close();
        slots = IntArray.allocate(size);
        for (int index = 0; index < count; index++) {
            enter(index, names.utf8(index));
        }
    }

    /** Returns the finished names, which the caller must close. */
    Names build() {
        names.bytes().truncate(byteSize());
        names.offsets().truncate(count + 1L);
        slots.close();
        return names;
    }

    @Override
    public void close() {
        names.close();
        slots.close();
    }
}
