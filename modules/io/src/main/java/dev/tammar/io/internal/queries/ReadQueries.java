package dev.tammar.io.internal.queries;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.reads.ReadChunk;
import dev.tammar.io.internal.reads.ReadOptions;
import dev.tammar.io.internal.reads.ReadSource;
import org.jspecify.annotations.Nullable;

/** Reads queries from FASTQ, BAM or CRAM, with the names that {@code tammar map} would give the reads. */
final class ReadQueries implements QueryReader {
    private final ReadSource source;
    private final ReadChunk chunk = new ReadChunk();

    ReadQueries(Input input, @Nullable PackedText genome) {
        source = ReadSource.open(input, null, ReadOptions.DEFAULT, genome, null, Progress.NONE);
    }

    @Override
    public boolean fill(ReadBatch batch) {
        if (source.fill(chunk)) {
            source.parse(chunk, batch);
        }
        return batch.size() > 0;
    }
}
