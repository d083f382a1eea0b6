package dev.tammar.core.internal.memory;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import org.jspecify.annotations.Nullable;

/**
 * Calls the C library's {@code calloc}, {@code free} and {@code madvise}. Linking takes tens of milliseconds, so short
 * jobs avoid it.
 */
final class Libc {
    private static final int MADV_HUGEPAGE = 14;
    private static final int MADV_POPULATE_READ = 22;
    private static final long PAGE_MASK = (1 << 16) - 1;

    /**
     * The signature of all three C functions, shared because the JVM generates code for each one that it links. Every
     * 64-bit platform passes these arguments in registers, so a function ignores those that it does not take.
     */
    private static final FunctionDescriptor THREE_WORDS = FunctionDescriptor.of(
            ValueLayout.JAVA_LONG, ValueLayout.JAVA_LONG, ValueLayout.JAVA_LONG, ValueLayout.JAVA_LONG);

    private static final MethodHandle CALL = Linker.nativeLinker().downcallHandle(THREE_WORDS);
    private static final MemorySegment CALLOC = find("calloc");
    private static final MemorySegment FREE = find("free");
    private static final @Nullable MemorySegment MADVISE =
            "Linux".equals(System.getProperty("os.name")) ? find("madvise") : null;

    private Libc() {}

    private static MemorySegment find(String name) {
        return Linker.nativeLinker().defaultLookup().findOrThrow(name);
    }

    private static long call(MemorySegment function, long first, long second, long third) {
        try {
            return (long) CALL.invokeExact(function, first, second, third);
        } catch (Throwable e) {
            throw new IllegalStateException(e);
        }
    }

    /**
     * Returns the address of new zeroed memory, or 0 if there is none left. Pages become resident when first written.
     */
    static long calloc(long bytes) {
        return call(CALLOC, bytes, 1, 0);
    }

    static void free(long address) {
        call(FREE, address, 0, 0);
    }

    /** Asks Linux to back the range with huge pages. A system without them ignores the request. */
    static void adviseHugePages(long address, long bytes) {
        advise(address, bytes, MADV_HUGEPAGE);
    }

    /** Asks Linux to load the pages of a mapped range. Unlike reading them, this cannot crash with SIGBUS. */
    static void advisePopulate(long address, long bytes) {
        advise(address, bytes, MADV_POPULATE_READ);
    }

    private static void advise(long address, long bytes, int advice) {
        long start = (address + PAGE_MASK) & ~PAGE_MASK;
        long length = (address + bytes - start) & ~PAGE_MASK;
        if (MADVISE != null && length > 0) {
            call(MADVISE, start, length, advice);
        }
    }
}
