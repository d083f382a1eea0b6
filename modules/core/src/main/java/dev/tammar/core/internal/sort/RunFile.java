package dev.tammar.core.internal.sort;

import dev.tammar.core.internal.batch.ByteList;

/** Stores an external sort's sorted runs end to end in a {@link ScratchFile}, in blocks that may be compressed. */
public interface RunFile extends AutoCloseable {
    /** Returns the buffer to which the caller appends the next entry, which is {@code bytes} long. */
    ByteList nextEntry(int bytes);

    /** Ends the current run by writing any buffered entries. Returns the file offset at which the next run starts. */
    long endRun();

    /**
     * Reads the block at file offset {@code offset}, appends its content to {@code target}, and returns the next
     * block's offset.
     */
    long readBlock(long offset, long runEnd, ByteList target);

    @Override
    void close();
}
