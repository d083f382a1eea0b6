package dev.tammar.io.internal.alignments;

import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.io.internal.duplicates.FragmentWriter;
import dev.tammar.io.internal.sam.EncodedBatch;
import dev.tammar.io.internal.sam.Encoder;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Does the part of writing that runs on a worker thread: it encodes a batch, and prepares it for duplicate marking. */
public final class BatchEncoder {
    private final Encoder records;
    private final @Nullable FragmentWriter fragments;
    private final Consumer<EncodedBatch> announce;

    BatchEncoder(Encoder records, @Nullable FragmentWriter fragments, Consumer<EncodedBatch> announce) {
        this.announce = announce;
        this.records = records;
        this.fragments = fragments;
    }

    /** Encodes the alignments of a batch of reads into {@code target}, replacing its contents. */
    public void encode(ReadBatch reads, AlignmentBatch alignments, EncodedBatch target) {
        records.encode(reads, alignments, target);
        announce.accept(target);
        if (fragments != null) {
            fragments.write(reads, alignments, target.fragments());
        }
    }
}
