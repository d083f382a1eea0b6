package dev.tammar.core.internal.memory;

import java.lang.foreign.MemorySegment;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A little-endian array in native or mapped memory, indexed by {@code long}.
 *
 * <p>Idea: all access goes through one constant segment that spans the address space, so the compiler folds the
 * segment's own checks away and one comparison with {@link #length} remains. Closing sets the length to 0: a later use
 * throws instead of touching freed memory. Do not close an array that another thread is using.
 *
 * <p>An array with a {@link ReadGuard} has a {@code trustedLength} of 0, so every read fails that comparison and calls
 * the guard on the slow path. Arrays without a guard pay nothing extra.
 *
 * <p>Bulk copies wrap a Java array in a segment. The overloads that take the array itself generate a class on first
 * use, which slows start-up.
 */
public abstract sealed class OffHeapArray implements AutoCloseable permits ByteArray, IntArray, LongArray {
    static final MemorySegment MEMORY = MemorySegment.NULL.reinterpret(Long.MAX_VALUE);

    private final int elementBytes;
    private Allocation allocation;
    long address;
    long length;

    /**
     * The number of elements that can be read without calling the guard: {@code length} if there is no guard, or else
     * 0.
     */
    private long trustedLength;

    private @Nullable ReadGuard guard;

    OffHeapArray(Allocation allocation, int elementBytes) {
        this.elementBytes = elementBytes;
        this.allocation = allocation;
        this.address = allocation.segment().address();
        setLength(allocation.segment().byteSize() / elementBytes);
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

    /** Returns the array's memory, for bulk copies. The segment is valid until the array grows or is closed. */
    public final MemorySegment segment() {
        return segmentToRead(0, length);
    }

    /** Like {@link #segment}, but the guard checks only the {@code count} elements that start at {@code index}. */
    final MemorySegment segmentToRead(long index, long count) {
        if (trustedLength != length) {
            askGuard(Objects.checkFromIndexSize(index, count, length), count);
        }
        return MEMORY.asSlice(address, byteSize());
    }

    /** Checks that {@code index} is in bounds and that the guard, if any, allows the read. Returns {@code index}. */
    final long readable(long index) {
        if (Long.compareUnsigned(index, trustedLength) >= 0) {
            askGuard(Objects.checkIndex(index, length), 1);
        }
        return index;
    }

    private void askGuard(long index, long count) {
        ReadGuard asked = guard;
        if (asked != null) {
            asked.check(index * elementBytes, (index + count) * elementBytes);
        }
    }

    /**
     * Sets the guard that checks each read. Call this before threads share the array. Passing null removes the guard,
     * which is safe at any time.
     */
    public final void guard(@Nullable ReadGuard newGuard) {
        guard = newGuard;
        setLength(length);
    }

    private void setLength(long newLength) {
        length = newLength;
        trustedLength = guard == null ? newLength : 0;
    }

    /**
     * Grows the array to at least {@code needed} elements, keeping its contents. The length at least doubles when it
     * grows.
     */
    public final void ensureLength(long needed) {
        if (needed > length) {
            long grownLength = Math.max(needed, 2 * length);
            Allocation grown = Allocation.of(grownLength * elementBytes);
            grown.segment().copyFrom(segment());
            allocation.release().run();
            allocation = grown;
            address = grown.segment().address();
            setLength(grownLength);
        }
    }

    /** Shortens the array to {@code newLength} elements. No memory is freed. */
    public final void truncate(long newLength) {
        setLength(Objects.checkIndex(newLength, length + 1));
    }

    @Override
    public final void close() {
        Allocation held = allocation;
        setLength(0);
        allocation = Allocation.borrowed(MemorySegment.NULL);
        held.release().run();
    }
}
