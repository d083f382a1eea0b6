package dev.tammar.core.internal.memory;

import java.lang.foreign.MemorySegment;
import java.util.Objects;

/**
 * A little-endian array in native or mapped memory, indexed by {@code long}.
 *
 * <p>Idea: all access goes through one constant segment that spans the address space, so the compiler folds the
 * segment's own checks away and one comparison with {@link #length} remains. Closing sets the length to 0: a later use
 * throws instead of touching freed memory. Do not close an array that another thread is using.
 *
 * <p>Bulk copies wrap a Java array in a segment. The overloads that take the array itself generate a class on first use,
 * which slows start-up.
 */
public abstract sealed class OffHeapArray implements AutoCloseable permits ByteArray, IntArray, LongArray {
    static final MemorySegment MEMORY = MemorySegment.NULL.reinterpret(Long.MAX_VALUE);

    private final int elementBytes;
    private Allocation allocation;
    long address;
    long length;

    OffHeapArray(Allocation allocation, int elementBytes) {
        this.elementBytes = elementBytes;
        this.allocation = allocation;
        this.address = allocation.segment().address();
        this.length = allocation.segment().byteSize() / elementBytes;
    }

    /** Asks the system to back a mapped file with huge pages, which makes random access cheaper. */
    public static void adviseHugePages(MemorySegment mapping) {
        Libc.adviseHugePages(mapping.address(), mapping.byteSize());
    }

    public final long length() {
        return length;
    }

    public final long byteSize() {
        return length * elementBytes;
    }

    /** The elements as bytes, for bulk copies. It is valid until the array grows or is closed. */
    public final MemorySegment segment() {
        return MEMORY.asSlice(address, byteSize());
    }

    /** Makes the array at least so long, keeping its elements. Amortised constant time an element. */
    public final void ensureLength(long needed) {
        if (needed > length) {
            long grownLength = Math.max(needed, 2 * length);
            Allocation grown = Allocation.of(grownLength * elementBytes);
            grown.segment().copyFrom(segment());
            allocation.release().run();
            allocation = grown;
            address = grown.segment().address();
            length = grownLength;
        }
    }

    /** Drops the elements from {@code newLength} on. */
    public final void truncate(long newLength) {
        length = Objects.checkIndex(newLength, length + 1);
    }

    @Override
    public final void close() {
        Allocation held = allocation;
        length = 0;
        allocation = Allocation.borrowed(MemorySegment.NULL);
        held.release().run();
    }
}
