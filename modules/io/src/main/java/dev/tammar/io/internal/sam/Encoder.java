package dev.tammar.io.internal.sam;

import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.ReadBatch;

/** Spells the alignments of a batch in one format. Each worker has its own. */
public interface Encoder {
    /** Replaces what the target holds. */
    void encode(ReadBatch reads, AlignmentBatch alignments, EncodedBatch target);
}
