package dev.tammar.core.internal.sort;

import dev.tammar.core.internal.batch.ByteList;

/** Sorted runs, one after another in a {@link ScratchFile}, in blocks that may be compressed. */
public interface RunFile extends AutoCloseable {
    /** The list to append the next entry to, which is so many bytes long. */
    ByteList nextEntry(int bytes);

    /** Writes out what it holds, and returns the offset at which the next run starts. */
    long endRun();

    /** Appends the content of the block at an offset of a run, and returns the next block's offset. */
    long readBlock(long offset, long runEnd, ByteList target);

    @Override
    void close();
}
