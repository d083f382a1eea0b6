package dev.tammar.core.internal.memory;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Objects;

/** An off-heap array of 64-bit values. */
public final class LongArray extends OffHeapArray {
    private static final ValueLayout.OfLong LAYOUT = ValueLayout.JAVA_LONG_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle ELEMENT = LAYOUT.varHandle();

    private LongArray(Allocation allocation) {
        super(allocation, Long.BYTES);
    }

    /** Allocates an array of zeros. */
    public static LongArray allocate(long length) {
        return new LongArray(Allocation.of(length * Long.BYTES));
    }

    /** Wraps existing memory without copying it. The memory must stay valid until the array is closed. */
    public static LongArray over(MemorySegment segment) {
        return new LongArray(Allocation.borrowed(segment));
    }

    public long get(long index) {
        return (long) ELEMENT.get(MEMORY, address + readable(index) * Long.BYTES);
    }

    public void set(long index, long value) {
        ELEMENT.set(MEMORY, address + Objects.checkIndex(index, length) * Long.BYTES, value);
    }

    /** Copies {@code count} elements, starting at {@code index}, to the start of {@code target}. */
    public void copyTo(long index, long[] target, int count) {
        copyTo(index, target, 0, count);
    }

    public void copyTo(long index, long[] target, int offset, int count) {
        MemorySegment.copy(
                segmentToRead(index, count),
                LAYOUT,
                index * Long.BYTES,
                MemorySegment.ofArray(target),
                ValueLayout.JAVA_LONG,
                (long) offset * Long.BYTES,
                count);
    }

    public void copyFrom(long index, long[] source, int offset, int count) {
        MemorySegment.copy(
                MemorySegment.ofArray(source),
                ValueLayout.JAVA_LONG,
                (long) offset * Long.BYTES,
                segment(),
                LAYOUT,
                index * Long.BYTES,
                count);
    }
}
