package dev.tammar.core.internal.work;

import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.Sizes;
import java.nio.file.Path;

/** What a job may use, and who hears of its progress. */
public record Workspace(int threads, long memoryBytes, Path temporaryFolder, Progress progress) {

    /** For a step too small, or too often repeated, to be worth reporting. */
    public Workspace silent() {
        return reportingTo(Progress.NONE);
    }

    public Workspace reportingTo(Progress listener) {
        return new Workspace(threads, memoryBytes, temporaryFolder, listener);
    }

    /** Refuses work that would not fit. */
    public void requireMemory(long bytes, String work, String cure) {
        if (bytes > memoryBytes) {
            throw new TammarException(work + " needs " + Sizes.format(bytes) + " of memory and may use "
                    + Sizes.format(memoryBytes) + "; " + cure);
        }
    }
}
