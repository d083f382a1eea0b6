package dev.tammar.io.internal.sam;

import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.SamFlags;
import java.util.Arrays;

/** A batch of encoded records, which a worker thread fills and the writer consumes. Batches are reused. */
public final class EncodedBatch {
    private final ByteColumn records = new ByteColumn();
    private final ByteList compressed = new ByteList();
    private final ByteColumn fragments = new ByteColumn();
    private long[] keys = new long[64];

    /** Returns the encoded records, one per row. */
    public ByteColumn records() {
        return records;
    }

    /** Returns all the records compressed as BGZF blocks. It is empty unless the output is unsorted BAM. */
    public ByteList compressed() {
        return compressed;
    }

    /**
     * Returns the alignment ends, UMIs and scores by which duplicates are found. It is empty unless duplicates are
     * being marked.
     */
    public ByteColumn fragments() {
        return fragments;
    }

    /**
     * Returns a non-negative key that orders records as {@code samtools sort} does: by contig, start and strand, with
     * unplaced records last.
     */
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
