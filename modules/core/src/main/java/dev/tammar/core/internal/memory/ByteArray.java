package dev.tammar.core.internal.memory;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Objects;

/** An off-heap array of bytes. */
public final class ByteArray extends OffHeapArray {
    private ByteArray(Allocation allocation) {
        super(allocation, 1);
    }

    public static ByteArray allocate(long length) {
        return new ByteArray(Allocation.of(length));
    }

    /** Wraps existing memory without copying it. The memory must stay valid until the array is closed. */
    public static ByteArray over(MemorySegment segment) {
        return new ByteArray(Allocation.borrowed(segment));
    }

    public byte get(long index) {
        return MEMORY.get(ValueLayout.JAVA_BYTE, address + readable(index));
    }

    public void set(long index, byte value) {
        MEMORY.set(ValueLayout.JAVA_BYTE, address + Objects.checkIndex(index, length), value);
    }

    public byte[] copyOfRange(long from, long to) {
        return segmentToRead(from, to - from).asSlice(from, to - from).toArray(ValueLayout.JAVA_BYTE);
    }

    /** Copies {@code values} into the array, starting at {@code index}. The array grows if it is too short. */
    public void put(long index, byte[] values) {
        ensureLength(index + values.length);
        MemorySegment.copy(MemorySegment.ofArray(values), 0, segment(), index, values.length);
    }
}
