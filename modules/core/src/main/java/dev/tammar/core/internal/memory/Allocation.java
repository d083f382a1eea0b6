package dev.tammar.core.internal.memory;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.Sizes;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.concurrent.atomic.AtomicLong;

/** A block of zeroed native memory, and the action that frees it. */
record Allocation(MemorySegment segment, Runnable release) {
    private static final long LARGE_BYTES = 8 * Sizes.MIB;

    /**
     * The number of small arrays that are allocated in an {@link Arena} before {@link Libc} takes over. Arenas spare a
     * short job the time to link libc, but closing one pauses every thread.
     */
    private static final int MOST_ARENAS = 256;

    private static final AtomicLong SMALL_ALLOCATIONS = new AtomicLong();

    @SuppressWarnings(
            "MustBeClosedChecker") // The allocation's release action closes the arena, which Error Prone cannot see.
    static Allocation of(long bytes) {
        if (bytes < LARGE_BYTES && SMALL_ALLOCATIONS.incrementAndGet() <= MOST_ARENAS) {
            Arena arena = Arena.ofShared();
            return new Allocation(arena.allocate(bytes, Long.BYTES), arena::close);
        }
        long address = Libc.calloc(Math.max(bytes, 1));
        if (address == 0) {
            throw new TammarException(
                    "out of memory: could not get another " + Sizes.format(bytes) + "; give the job more memory");
        }
        if (bytes >= LARGE_BYTES) {
            Libc.adviseHugePages(address, bytes);
        }
        return new Allocation(MemorySegment.ofAddress(address).reinterpret(bytes), () -> Libc.free(address));
    }

    /** Wraps memory that the caller owns. The caller frees it, after closing the array that uses it. */
    static Allocation borrowed(MemorySegment segment) {
        if (!segment.isNative()) {
            throw new IllegalArgumentException("not a native segment");
        }
        return new Allocation(segment, () -> {});
    }
}
