package dev.tammar.core.internal.work;

import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.Sizes;
import java.nio.file.Path;

/** The threads, memory and temporary folder that a job may use, and the listener for its progress. */
public record Workspace(int threads, long memoryBytes, Path temporaryFolder, Progress progress) {
    /** The memory set aside for the JVM itself: its code, its compilers and its initial heap. */
    public static final long RUNTIME_BYTES = 128 * Sizes.MIB;

    /** Returns a copy that reports no progress, for steps that are too small or too frequent to report. */
    public Workspace silent() {
        return reportingTo(Progress.NONE);
    }

    public Workspace reportingTo(Progress listener) {
        return new Workspace(threads, memoryBytes, temporaryFolder, listener);
    }

    /** Returns whether the user, a scheduler or a container has limited memory to less than the machine has. */
    public boolean isRationed() {
        return memoryBytes < Allowance.usable(Allowance.ofThisProcess().machineBytes());
    }

    /** Returns the memory left after the JVM's own needs and {@code heldBytes}. It may be negative. */
    public long spareBytes(long heldBytes) {
        return memoryBytes - RUNTIME_BYTES - heldBytes;
    }

    /**
     * Returns a copy with only as many threads as fit in memory, but at least one. The job holds {@code heldBytes}
     * whatever its threads, and each thread needs {@code bytesPerThread}, which must also fit in the Java heap.
     */
    public Workspace withThreadsFor(long heldBytes, long bytesPerThread) {
        long room = Math.min(spareBytes(heldBytes), Runtime.getRuntime().maxMemory() / 4 * 3);
        return new Workspace(Math.clamp(room / bytesPerThread, 1, threads), memoryBytes, temporaryFolder, progress);
    }

    /** Like {@link #withThreadsFor}, but tells the user if threads are dropped, and throws if not even one fits. */
    public Workspace fit(String work, long heldBytes, long bytesPerThread) {
        return fit(work, heldBytes, bytesPerThread, "allow more memory");
    }

    /** Like {@link #fit(String, long, long)}, with {@code cure} as the advice that ends the error message. */
    public Workspace fit(String work, long heldBytes, long bytesPerThread, String cure) {
        requireMemory(RUNTIME_BYTES + heldBytes + bytesPerThread, work, cure);
        Workspace fitted = withThreadsFor(heldBytes, bytesPerThread);
        if (fitted.threads < threads) {
            progress.note("using " + fitted.threads + " of " + threads + " threads, to stay within "
                    + Sizes.format(memoryBytes) + " of memory");
        }
        return fitted;
    }

    /**
     * Throws a {@link TammarException} that names {@code work} and advises {@code cure}, if {@code bytes} exceeds the
     * memory limit.
     */
    public void requireMemory(long bytes, String work, String cure) {
        if (bytes > memoryBytes) {
            throw new TammarException(work + " needs " + Sizes.format(bytes) + " of memory, but the limit is "
                    + Sizes.format(memoryBytes) + "; " + cure);
        }
    }
}
