package dev.tammar.core.internal.memory;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Objects;

/**
 * An off-heap array of unsigned 32-bit values. They are passed as {@code long}, so that values past 2^31 stay positive.
 */
public final class IntArray extends OffHeapArray {
    /** The largest value that an element holds. */
    public static final long MAX_VALUE = 0xFFFF_FFFFL;

    private static final ValueLayout.OfInt LAYOUT = ValueLayout.JAVA_INT_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle ELEMENT = LAYOUT.varHandle();

    private IntArray(Allocation allocation) {
        super(allocation, Integer.BYTES);
    }

    /** Allocates an array of zeros. */
    public static IntArray allocate(long length) {
        return new IntArray(Allocation.of(length * Integer.BYTES));
    }

    /** Wraps existing memory without copying it. The memory must stay valid until the array is closed. */
    public static IntArray over(MemorySegment segment) {
        return new IntArray(Allocation.borrowed(segment));
    }

    public long get(long index) {
        return (int) ELEMENT.get(MEMORY, address + readable(index) * Integer.BYTES) & MAX_VALUE;
    }

    public void set(long index, long value) {
        ELEMENT.set(MEMORY, address + Objects.checkIndex(index, length) * Integer.BYTES, (int) value);
    }

    /** Sets an element. The array grows if it is too short. */
    public void put(long index, long value) {
        ensureLength(index + 1);
        set(index, value);
    }

    /** Copies {@code count} elements, starting at {@code index}, to the start of {@code target}. */
    public void copyTo(long index, int[] target, int count) {
        MemorySegment.copy(
                segmentToRead(index, count),
                LAYOUT,
                index * Integer.BYTES,
                MemorySegment.ofArray(target),
                ValueLayout.JAVA_INT,
                0,
                count);
    }

    /** Copies the first {@code count} elements of {@code source} into this array, starting at {@code index}. */
    public void copyFrom(long index, int[] source, int count) {
        MemorySegment.copy(
                MemorySegment.ofArray(source),
                ValueLayout.JAVA_INT,
                0,
                segment(),
                LAYOUT,
                index * Integer.BYTES,
                count);
    }

    /**
     * Stores {@code values[i]} at {@code indexes[i]} for each {@code i}. The loop is kept tight, so that its cache
     * misses overlap.
     */
    public void scatter(int[] indexes, int[] values, int count) {
        for (int i = 0; i < count; i++) {
            set(Integer.toUnsignedLong(indexes[i]), values[i]);
        }
    }

    /**
     * Binary search in the sorted range {@code [from, to)}: returns the first index whose element exceeds
     * {@code value}, or {@code to}.
     */
    public long firstAbove(long value, long from, long to) {
        while (from < to) {
            long middle = (from + to) >>> 1;
            if (get(middle) > value) {
                to = middle;
            } else {
                from = middle + 1;
            }
        }
        return from;
    }
}
