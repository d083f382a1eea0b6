package dev.tammar.io.internal.alignments;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.io.internal.BamLayout;
import dev.tammar.io.internal.Words;
import dev.tammar.io.internal.sam.EncodedBatch;
import dev.tammar.io.internal.sam.Encoder;
import java.util.Optional;

/** One format's way from encoded records to a file. Making one writes the header. */
interface RecordFile extends AutoCloseable {
    /** An encoder of the records that this file takes. */
    Encoder newEncoder();

    /** Appends one record. */
    void add(byte[] record, int from, int to);

    /** Any thread may tell of a batch that will come to {@link #addAll}. */
    default void expect(EncodedBatch batch) {}

    /** Appends a whole batch; an unsorted file gets only these, and a sorted one only single records. */
    void addAll(EncodedBatch batch);

    /** Changes a record that this file's encoder made. */
    default void flagAsDuplicate(ByteList record) {
        Words.putShort(record.array(), BamLayout.FLAGS, BamLayout.flags(record.array(), 0) | SamFlags.DUPLICATE);
    }

    /** Writes whatever ends the file. */
    void finish();

    /** The index of a sorted, finished file, if the format has one. */
    Optional<Index> index();

    @Override
    void close();

    /** An index file, whose name is that of the data and the suffix. */
    record Index(String suffix, ByteList bytes) {}
}
