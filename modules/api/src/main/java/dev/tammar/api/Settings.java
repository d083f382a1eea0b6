package dev.tammar.api;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.work.Allowance;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.io.internal.output.Sink;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The resources that a job may use, and the listener for its progress. Instances are immutable. No setting changes a
 * job's result.
 */
public final class Settings {
    private static final int GRANTED = 0;
    private static final int MAX_THREADS = 4096;

    private final int threads;
    private final long memoryBytes;
    private final @Nullable Path temporaryFolder;
    private final boolean indexInMemory;
    private final Progress progress;

    private Settings(
            int threads, long memoryBytes, @Nullable Path temporaryFolder, boolean indexInMemory, Progress progress) {
        this.threads = threads;
        this.memoryBytes = memoryBytes;
        this.temporaryFolder = temporaryFolder;
        this.indexInMemory = indexInMemory;
        this.progress = progress;
    }

    /**
     * Returns settings with the threads and memory that the cgroup or the cluster scheduler grants, or else the whole
     * machine's, and no progress listener.
     */
    public static Settings defaults() {
        return new Settings(Allowance.ofThisProcess().threads(), GRANTED, null, false, Progress.NONE);
    }

    /** Sets the number of threads, from 1 to 4096. */
    public Settings withThreads(int count) {
        Arguments.require(count >= 1 && count <= MAX_THREADS, "the number of threads must be from 1 to " + MAX_THREADS);
        return new Settings(count, memoryBytes, temporaryFolder, indexInMemory, progress);
    }

    /**
     * Sets the memory limit in bytes for the whole process, assuming that it runs only this job. A job uses fewer
     * threads if it must to stay within the limit.
     */
    public Settings withMemory(long bytes) {
        Arguments.require(bytes >= 1, "the memory must be more than 0");
        return new Settings(threads, bytes, temporaryFolder, indexInMemory, progress);
    }

    /** Sets the folder for scratch files. By default they go beside the output, or in {@code $TMPDIR}. */
    public Settings withTemporaryFolder(Path folder) {
        return new Settings(threads, memoryBytes, folder, indexInMemory, progress);
    }

    /** Whether to read an index file into memory instead of memory-mapping it. Reading suits a network file system. */
    public Settings withIndexInMemory(boolean inMemory) {
        return new Settings(threads, memoryBytes, temporaryFolder, inMemory, progress);
    }

    /** Sets the listener that receives a job's stages, notes and warnings. */
    public Settings withProgress(Progress listener) {
        return new Settings(threads, memoryBytes, temporaryFolder, indexInMemory, listener);
    }

    /** Returns the number of threads that a job uses, unless it has too little memory for that many. */
    public int threads() {
        return threads;
    }

    /** Returns the memory that a job may use, in bytes. */
    public long memoryBytes() {
        return memoryBytes == GRANTED ? Allowance.ofThisProcess().memoryBytes() : memoryBytes;
    }

    /** Returns the folder given to {@link #withTemporaryFolder}, if any. */
    public Optional<Path> temporaryFolder() {
        return Optional.ofNullable(temporaryFolder);
    }

    /** Whether an index file is read into memory instead of memory-mapped. */
    public boolean indexInMemory() {
        return indexInMemory;
    }

    /** Returns the progress listener. The default one ignores everything. */
    public Progress progress() {
        return progress;
    }

    /**
     * Returns a workspace whose scratch files default to the system's temporary folder, for work with no output file.
     */
    Workspace workspace() {
        return new Workspace(threads, memoryBytes(), temporaryFolder().orElseGet(Sink::systemScratchFolder), progress);
    }

    Workspace workspace(Sink output) {
        return new Workspace(threads, memoryBytes(), temporaryFolder().orElseGet(output::scratchFolder), progress);
    }
}
