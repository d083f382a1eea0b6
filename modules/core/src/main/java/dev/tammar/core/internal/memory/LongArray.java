package dev.tammar.core.internal.memory;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Objects;

/** 64-bit words off the heap. */
public final class LongArray extends OffHeapArray {
    private static final ValueLayout.OfLong LAYOUT = ValueLayout.JAVA_LONG_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle ELEMENT = LAYOUT.varHandle();

    private LongArray(Allocation allocation) {
        super(allocation, Long.BYTES);
    }

    /** A new array of zeros. */
    public static LongArray allocate(long length) {
        return new LongArray(Allocation.of(length * Long.BYTES));
    }

    /** A view of memory that outlives it. */
    public static LongArray over(MemorySegment segment) {
        return new LongArray(Allocation.borrowed(segment));
    }

    public long get(long index) {
        return (long) ELEMENT.get(MEMORY, address + readable(index) * Long.BYTES);
    }

    public void set(long index, long value) {
        ELEMENT.set(MEMORY, address + Objects.checkIndex(index, length) * Long.BYTES, value);
    }

    /** Copies {@code count} elements from {@code index} on to the start of {@code target}. */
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
