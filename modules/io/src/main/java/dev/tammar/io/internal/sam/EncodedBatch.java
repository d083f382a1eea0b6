package dev.tammar.io.internal.sam;

import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.SamFlags;
import java.util.Arrays;

/** The records of a batch as bytes, on their way from a worker to the writer. It is reused: one for each job. */
public final class EncodedBatch {
    private final ByteColumn records = new ByteColumn();
    private final ByteList compressed = new ByteList();
    private final ByteColumn fragments = new ByteColumn();
    private long[] keys = new long[64];

    /** A row for each record. */
    public ByteColumn records() {
        return records;
    }

    /** All the records as BGZF blocks, if the encoder compresses. */
    public ByteList compressed() {
        return compressed;
    }

    /** What tells duplicates among the records, if they are to be marked. */
    public ByteColumn fragments() {
        return fragments;
    }

    /** Orders records as {@code samtools sort} does: by contig, start and strand, with unplaced ones last. Never negative. */
    public long sortKey(int row) {
        return keys[row];
    }

    void clear() {
        records.clear();
        compressed.clear();
    }

    void endRecord(Alignment alignment) {
        int row = records.rows();
        if (row == keys.length) {
            keys = Arrays.copyOf(keys, 2 * row);
        }
        long contig = alignment.contig & Integer.MAX_VALUE;
        keys[row] =
                (contig << Integer.SIZE) | ((alignment.start + 1L) << 1) | (alignment.has(SamFlags.REVERSE) ? 1 : 0);
        records.endRow();
    }
}
