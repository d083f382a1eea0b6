package dev.tammar.io.internal.reads;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.batch.ByteList;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A group of unparsed reads, with their mates, that {@link ReadSource#fill} hands to a worker thread. Chunks are
 * reused.
 */
public final class ReadChunk {
    /** The quality written to FASTQ for a read that had none. It is Phred 40, so that no trimmer cuts the read. */
    private static final byte STAND_IN_QUALITY = 'I';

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

    /**
     * Appends one read to {@code target} as FASTQ or FASTA, with its original header line, bases and qualities.
     * {@code read} is its index in the batch that {@link Lanes#parseBases} filled from this chunk.
     */
    public void copyRecord(int read, boolean asFasta, ByteList target) {
        RawReads file = fileOf(read);
        int row = rowOf(read);
        target.add(asFasta ? '>' : '@');
        file.titles.copyRow(row, target);
        target.add('\n');
        file.bases.copyRow(row, target);
        target.add('\n');
        if (!asFasta) {
            target.add('+');
            target.add('\n');
            file.qualities.copyRow(row, target);
            for (int missing = file.bases.length(row) - file.qualities.length(row); missing > 0; missing--) {
                target.add(STAND_IN_QUALITY);
            }
            target.add('\n');
        }
    }

    /** Returns the name of the read with this index in the chunk's batch, for an error message. */
    public String name(int read) {
        return fileOf(read).word(rowOf(read));
    }

    private RawReads fileOf(int read) {
        return mates.size() > 0 && read % 2 == 1 ? mates : reads;
    }

    private int rowOf(int read) {
        return mates.size() > 0 ? read / 2 : read;
    }

    int baseCount() {
        return reads.baseCount() + mates.baseCount();
    }

    int titleBytes() {
        return reads.titleBytes() + mates.titleBytes();
    }
}
