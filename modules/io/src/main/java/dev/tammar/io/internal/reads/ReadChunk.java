package dev.tammar.io.internal.reads;

import dev.tammar.core.TammarException;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Whole records, mates in step, as {@link ReadSource#fill} cut them. It is reused: one for each job of a pipeline. */
public final class ReadChunk {
    final RawReads reads = new RawReads();

    /** With two files, row for row the mates of {@link #reads}. */
    final RawReads mates = new RawReads();

    /** With one file, the rows of {@link #reads} that the next row is the mate of. */
    final BitSet pairStarts = new BitSet();

    /** What stopped the cutting. It is thrown after these records are checked, so that the first fault is the one told. */
    @Nullable
    TammarException failure;

    /** What filled it. */
    @Nullable
    ReadSource source;

    void clear() {
        reads.clear();
        mates.clear();
        pairStarts.clear();
        failure = null;
    }

    /** The number of reads, each mate counted. */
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
