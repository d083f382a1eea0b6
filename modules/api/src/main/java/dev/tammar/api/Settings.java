package dev.tammar.api;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.work.Allowance;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.io.internal.output.Sink;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a job may use, and who hears of its progress. Immutable. No setting changes a job's result. */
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

    /** The threads and memory that the cgroup or the scheduler grants, else the machine's; no progress reports. */
    public static Settings defaults() {
        return new Settings(Allowance.ofThisProcess().threads(), GRANTED, null, false, Progress.NONE);
    }

    /** Works on so many threads, from 1 to 4096. */
    public Settings withThreads(int count) {
        Arguments.require(count >= 1 && count <= MAX_THREADS, "the number of threads must be from 1 to " + MAX_THREADS);
        return new Settings(count, memoryBytes, temporaryFolder, indexInMemory, progress);
    }

    /** Plans jobs so that a process that runs nothing else stays within this, on fewer threads if need be. */
    public Settings withMemory(long bytes) {
        Arguments.require(bytes >= 1, "the memory must be more than 0");
        return new Settings(threads, bytes, temporaryFolder, indexInMemory, progress);
    }

    /** Puts scratch files in this folder rather than beside the output or in {@code $TMPDIR}. */
    public Settings withTemporaryFolder(Path folder) {
        return new Settings(threads, memoryBytes, folder, indexInMemory, progress);
    }

    /** Reads an index file into memory once instead of mapping it, which suits a network file system. */
    public Settings withIndexInMemory(boolean inMemory) {
        return new Settings(threads, memoryBytes, temporaryFolder, inMemory, progress);
    }

    /** Tells this listener of stages, notes and warnings. */
    public Settings withProgress(Progress listener) {
        return new Settings(threads, memoryBytes, temporaryFolder, indexInMemory, listener);
    }

    /** The number of threads that a job works on, if its memory allows. */
    public int threads() {
        return threads;
    }

    /** The memory that a job may use. */
    public long memoryBytes() {
        return memoryBytes == GRANTED ? Allowance.ofThisProcess().memoryBytes() : memoryBytes;
    }

    /** The folder that was set, if one was. */
    public Optional<Path> temporaryFolder() {
        return Optional.ofNullable(temporaryFolder);
    }

    /** Whether an index file is read instead of mapped. */
    public boolean indexInMemory() {
        return indexInMemory;
    }

    /** The listener, which by default ignores everything. */
    public Progress progress() {
        return progress;
    }

    /** For work that has no output to put scratch files beside. */
    Workspace workspace() {
        return new Workspace(threads, memoryBytes(), temporaryFolder().orElseGet(Sink::systemScratchFolder), progress);
    }

    Workspace workspace(Sink output) {
        return new Workspace(threads, memoryBytes(), temporaryFolder().orElseGet(output::scratchFolder), progress);
    }
}
