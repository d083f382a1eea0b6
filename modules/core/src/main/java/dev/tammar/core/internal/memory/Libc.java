package dev.tammar.core.internal.memory;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import org.jspecify.annotations.Nullable;

/** The C library's allocator. Linking it takes tens of milliseconds, so only large arrays come here. */
final class Libc {
    private static final int MADV_HUGEPAGE = 14;
    private static final long PAGE_MASK = (1 << 16) - 1;

    private static final MethodHandle CALLOC =
            link("calloc", FunctionDescriptor.of(ValueLayout.JAVA_LONG, ValueLayout.JAVA_LONG, ValueLayout.JAVA_LONG));
    private static final MethodHandle FREE = link("free", FunctionDescriptor.ofVoid(ValueLayout.JAVA_LONG));
    private static final @Nullable MethodHandle MADVISE = "Linux".equals(System.getProperty("os.name"))
            ? link(
                    "madvise",
                    FunctionDescriptor.ofVoid(ValueLayout.JAVA_LONG, ValueLayout.JAVA_LONG, ValueLayout.JAVA_INT))
            : null;

    private Libc() {}

    private static MethodHandle link(String name, FunctionDescriptor signature) {
        Linker linker = Linker.nativeLinker();
        return linker.downcallHandle(linker.defaultLookup().findOrThrow(name), signature);
    }

    /** The address of zeroed memory whose pages become resident only when written, or 0. */
    static long calloc(long bytes) {
        try {
            return (long) CALLOC.invokeExact(bytes, 1L);
        } catch (Throwable e) {
            throw new IllegalStateException(e);
        }
    }

    static void free(long address) {
        try {
            FREE.invokeExact(address);
        } catch (Throwable e) {
            throw new IllegalStateException(e);
        }
    }

    /** A hint only: a system without huge pages ignores it. */
    static void adviseHugePages(long address, long bytes) {
        long start = (address + PAGE_MASK) & ~PAGE_MASK;
        long length = (address + bytes - start) & ~PAGE_MASK;
        if (MADVISE == null || length <= 0) {
            return;
        }
        try {
            MADVISE.invokeExact(start, length, MADV_HUGEPAGE);
        } catch (Throwable e) {
            throw new IllegalStateException(e);
        }
    }
}
