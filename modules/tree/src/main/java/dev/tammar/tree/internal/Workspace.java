package dev.tammar.tree.internal;

import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.Sizes;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.IndexBuilder;
import dev.tammar.index.internal.SortOptions;
import dev.tammar.index.internal.file.SourceStamp;
import java.nio.file.Path;

/** What a job may use, and who hears of its progress. */
public record Workspace(int threads, long memoryBytes, Path temporaryFolder, Progress progress) {
    /** Indexes a text for this run only. The caller closes the index. */
    public Index index(PackedText text, String name) {
        SortOptions options = new SortOptions(SortOptions.DEFAULT_PERIOD, threads, memoryBytes);
        return new IndexBuilder(text, new SourceStamp(0, 0), options, progress).inMemory(name);
    }

    /** For a step too small, or too often repeated, to be worth reporting. */
    public Workspace silent() {
        return reportingTo(Progress.NONE);
    }

    public Workspace reportingTo(Progress listener) {
        return new Workspace(threads, memoryBytes, temporaryFolder, listener);
    }

    public PairSorter newSorter() {
        return new PairSorter(temporaryFolder, PairSorter.RUN_PAIRS);
    }

    /** Refuses work that would not fit. */
    public void requireMemory(long bytes, String work, String cure) {
        if (bytes > memoryBytes) {
            throw new TammarException(work + " needs " + Sizes.format(bytes) + " of memory and may use "
                    + Sizes.format(memoryBytes) + "; " + cure);
        }
    }
}
