package dev.tammar.io.internal.alignments;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.io.internal.BamLayout;
import dev.tammar.io.internal.Words;
import dev.tammar.io.internal.sam.EncodedBatch;
import dev.tammar.io.internal.sam.Encoder;
import java.util.Optional;

/** Writes encoded records to a file in one format: SAM, BAM, CRAM or PAF. The constructor writes the header. */
interface RecordFile extends AutoCloseable {
    /** Creates an encoder that produces records in the form that this file takes. */
    Encoder newEncoder();

    /** Appends the encoded record in {@code record[from, to)}. Sorted output is written this way. */
    void add(byte[] record, int from, int to);

    /**
     * Announces a batch that will later be passed to {@link #addAll}, so that room can be prepared. Any thread may call
     * this.
     */
    default void expect(EncodedBatch batch) {}

    /** Appends all records of a batch. Unsorted output is written this way. */
    void addAll(EncodedBatch batch);

    /** Sets the duplicate flag (0x400) in an encoded record, in place. The default handles BAM encoding. */
    default void flagAsDuplicate(ByteList record) {
        Words.putShort(record.array(), BamLayout.FLAGS, BamLayout.flags(record.array(), 0) | SamFlags.DUPLICATE);
    }

    /** Writes any buffered records, and the format's end-of-file marker if it has one. */
    void finish();

    /** Returns the index of a sorted file after {@link #finish}, or empty if the format has no index. */
    Optional<Index> index();

    @Override
    void close();

    /**
     * The contents of an index file, and the suffix (such as {@code .bai}) to append to the name of the indexed file.
     */
    record Index(String suffix, ByteList bytes) {}
}
