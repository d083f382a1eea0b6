package dev.tammar.core.internal.work;

import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.Sizes;
import java.nio.file.Path;

/** What a job may use, and who hears of its progress. */
public record Workspace(int threads, long memoryBytes, Path temporaryFolder, Progress progress) {
    /** The JVM's code and compilers, and the heap that it starts with. */
    public static final long RUNTIME_BYTES = 128 * Sizes.MIB;

    /** For a step too small, or too often repeated, to be worth reporting. */
    public Workspace silent() {
        return reportingTo(Progress.NONE);
    }

    public Workspace reportingTo(Progress listener) {
        return new Workspace(threads, memoryBytes, temporaryFolder, listener);
    }

    /** Whether the memory is less than the machine could give, so that someone has set it as a limit. */
    public boolean isRationed() {
        return memoryBytes < Allowance.usable(Allowance.ofThisProcess().machineBytes());
    }

    /** What is left of the memory beside the JVM and so many bytes. It may be negative. */
    public long spareBytes(long heldBytes) {
        return memoryBytes - RUNTIME_BYTES - heldBytes;
    }

    /** The same with only as many threads as fit beside what is held, and in the heap; at least one. */
    public Workspace withThreadsFor(long heldBytes, long bytesPerThread) {
        long room = Math.min(spareBytes(heldBytes), Runtime.getRuntime().maxMemory() / 4 * 3);
        return new Workspace(Math.clamp(room / bytesPerThread, 1, threads), memoryBytes, temporaryFolder, progress);
    }

    /** Like {@link #withThreadsFor}, but tells of threads that are left out, and refuses work that would not fit on one. */
    public Workspace fit(String work, long heldBytes, long bytesPerThread) {
        return fit(work, heldBytes, bytesPerThread, "allow it more");
    }

    /** The same, with the cure that a refusal names. */
    public Workspace fit(String work, long heldBytes, long bytesPerThread, String cure) {
        requireMemory(RUNTIME_BYTES + heldBytes + bytesPerThread, work, cure);
        Workspace fitted = withThreadsFor(heldBytes, bytesPerThread);
        if (fitted.threads < threads) {
            progress.note("using " + fitted.threads + " of " + threads + " threads, to stay within "
                    + Sizes.format(memoryBytes) + " of memory");
        }
        return fitted;
    }

    /** Refuses work that would not fit. */
    public void requireMemory(long bytes, String work, String cure) {
        if (bytes > memoryBytes) {
            throw new TammarException(work + " needs " + Sizes.format(bytes) + " of memory and may use "
                    + Sizes.format(memoryBytes) + "; " + cure);
        }
    }
}
