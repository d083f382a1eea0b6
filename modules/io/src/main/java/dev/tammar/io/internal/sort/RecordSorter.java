package dev.tammar.io.internal.sort;

import java.nio.file.Path;

/** Sorts records by key, keeping the order of equal ones. What exceeds the memory goes through a temporary file. */
public final class RecordSorter implements AutoCloseable {
    private final SpillFile spill;
    private final SortBuffer buffer;

    /** Fails at once, and not after hours of work, if the folder cannot be written. */
    public RecordSorter(long memoryBytes, Path temporaryFolder, int threads) {
        spill = new SpillFile(temporaryFolder, threads);
        buffer = new SortBuffer(memoryBytes);
    }

    /** The key must not be negative. */
    public void add(long key, byte[] record, int from, int to) {
        if (buffer.isFull()) {
            spill.addRun(buffer);
        }
        buffer.add(key, record, from, to);
    }

    /** Hands over all records in order. Nothing but {@link #close} may follow. */
    public void drain(RecordReceiver receiver) {
        if (spill.isEmpty()) {
            buffer.drain(receiver);
        } else {
            spill.addRun(buffer);
            buffer.close();
            spill.merge(receiver);
        }
    }

    @Override
    public void close() {
        buffer.close();
        spill.close();
    }
}
