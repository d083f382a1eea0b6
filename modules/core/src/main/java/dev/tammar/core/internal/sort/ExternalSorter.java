package dev.tammar.core.internal.sort;

import dev.tammar.core.internal.Sizes;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.work.Workspace;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Sorts any number of entries by an unsigned key, in bounded memory. It takes either pairs, whose unsigned values break
 * ties, or records of bytes, which keep their order where keys tie.
 *
 * <p>Idea: a full buffer is sorted and written to a scratch file as one run, and the runs are merged as they are read.
 */
public final class ExternalSorter implements AutoCloseable {
    /** Holds 2^20 pairs. */
    public static final long PAIR_MEMORY = 32 * Sizes.MIB;

    /** What merging holds for a run of pairs, and for one of records. */
    private static final long PAIR_RUN_BYTES = 32 << 10;

    private static final long RECORD_RUN_BYTES = 192 << 10;
    private static final int LEAST_FAN_IN = 16;

    private final SortBuffer buffer;
    private final int mostRuns;
    private final Supplier<RunFile> opener;
    private @Nullable SortedRuns runs;

    /** For pairs. No file is made before they overflow. */
    public ExternalSorter(Workspace workspace) {
        this(PAIR_MEMORY, workspace.temporaryFolder());
    }

    /** For pairs, in so much memory. */
    public ExternalSorter(long memoryBytes, Path folder) {
        buffer = new SortBuffer(memoryBytes, false);
        mostRuns = Math.clamp(memoryBytes / PAIR_RUN_BYTES, LEAST_FAN_IN, Integer.MAX_VALUE);
        opener = () -> new PlainRunFile(new ScratchFile(folder), new ByteList());
    }

    /** For records, which are read once. It takes over the file. */
    public ExternalSorter(long memoryBytes, RunFile file) {
        buffer = new SortBuffer(memoryBytes, true);
        mostRuns = Math.clamp(memoryBytes / RECORD_RUN_BYTES, LEAST_FAN_IN, Integer.MAX_VALUE);
        opener = () -> file;
        runs = new SortedRuns(file, true);
    }

    public void add(long key, long value) {
        if (buffer.isFull()) {
            spill();
        }
        buffer.add(key, value);
    }

    public void add(long key, byte[] record, int from, int to) {
        if (buffer.isFull()) {
            spill();
        }
        buffer.add(key, record, from, to);
    }

    private SortedRuns spill() {
        if (runs == null) {
            runs = new SortedRuns(opener.get(), false);
        }
        runs.add(buffer.sorted());
        buffer.clear();
        return runs;
    }

    /** The cursor is valid until the next change. */
    public SortedCursor sorted() {
        if (runs == null || runs.isEmpty()) {
            return buffer.sorted();
        }
        SortedRuns all = spill();
        if (buffer.holdsRecords) {
            buffer.close();
        }
        return all.merge(mostRuns);
    }

    /** Drops all pairs. */
    public void clear() {
        buffer.clear();
        try (SortedRuns _ = runs) {
            runs = null;
        }
    }

    @Override
    public void close() {
        buffer.close();
        clear();
    }
}
