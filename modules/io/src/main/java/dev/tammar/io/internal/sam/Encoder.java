package dev.tammar.io.internal.sam;

import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.ReadBatch;

/** Encodes the alignments of a batch in one output format. Each worker thread has its own encoder. */
public interface Encoder {
    /** Encodes the alignments of a batch of reads into {@code target}, replacing its contents. */
    void encode(ReadBatch reads, AlignmentBatch alignments, EncodedBatch target);
}
