package dev.tammar.io.internal.reads;

import dev.tammar.core.TammarException;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A group of unparsed reads, with their mates, that {@link ReadSource#fill} hands to a worker thread. Chunks are
 * reused.
 */
public final class ReadChunk {
    final RawReads reads = new RawReads();

    /** With two files, the mate of each row of {@link #reads}, in the same row. */
    final RawReads mates = new RawReads();

    /**
     * With an interleaved file, the rows of {@link #reads} that are first mates. The second mate is in the next row.
     */
    final BitSet pairStarts = new BitSet();

    /**
     * The error that stopped the reading, if any. It is thrown only after this chunk's records have been validated, so
     * that the earliest error in the file is the one reported.
     */
    @Nullable
    TammarException failure;

    /** The source that filled this chunk, and that must parse it. */
    @Nullable
    ReadSource source;

    void clear() {
        reads.clear();
        mates.clear();
        pairStarts.clear();
        failure = null;
    }

    /** Returns the number of reads, counting each mate separately. */
    public int size() {
        return reads.size() + mates.size();
    }

    int baseCount() {
        return reads.baseCount() + mates.baseCount();
    }

    int titleBytes() {
        return reads.titleBytes() + mates.titleBytes();
    }
}
