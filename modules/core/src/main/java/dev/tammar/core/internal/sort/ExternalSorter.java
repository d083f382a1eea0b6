package dev.tammar.core.internal.sort;

import dev.tammar.core.internal.Sizes;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.work.Workspace;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Sorts any number of entries by an unsigned 64-bit key, in bounded memory. An entry is either a key-value pair or a
 * key with a byte record. Pairs with equal keys are ordered by value, and records keep their input order.
 *
 * <p>Idea: a full buffer is sorted and written to a scratch file as one run, and the runs are merged as they are read.
 */
public final class ExternalSorter implements AutoCloseable {
    /** The default memory for sorting key-value pairs, which holds 2^20 of them. */
    public static final long PAIR_MEMORY = 32 * Sizes.MIB;

    /** The memory that merging needs for each sorted run of pairs. */
    private static final long PAIR_RUN_BYTES = 32 << 10;

    /** The memory that merging needs for each sorted run of records. */
    private static final long RECORD_RUN_BYTES = 192 << 10;

    private static final int LEAST_FAN_IN = 16;

    private final SortBuffer buffer;
    private final int mostRuns;
    private final Supplier<RunFile> opener;
    private @Nullable SortedRuns runs;

    /** Creates a sorter of key-value pairs. It opens a scratch file only if they outgrow {@link #PAIR_MEMORY}. */
    public ExternalSorter(Workspace workspace) {
        this(PAIR_MEMORY, workspace.temporaryFolder());
    }

    /**
     * Creates a sorter of key-value pairs, which spills to a scratch file in {@code folder} if they outgrow
     * {@code memoryBytes}.
     */
    public ExternalSorter(long memoryBytes, Path folder) {
        buffer = new SortBuffer(memoryBytes, false);
        mostRuns = Math.clamp(memoryBytes / PAIR_RUN_BYTES, LEAST_FAN_IN, Integer.MAX_VALUE);
        opener = () -> new PlainRunFile(new ScratchFile(folder), new ByteList());
    }

    /** Creates a sorter of byte records, which spills to {@code file} and closes it. Call {@link #sorted} only once. */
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

    /** Returns a cursor over the entries in sorted order. It is valid until the sorter is next changed. */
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

    /** Removes all entries. */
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
