package dev.tammar.io.internal.alignments;

import dev.tammar.io.internal.output.Sink;
import dev.tammar.io.internal.sam.EncodedBatch;
import java.util.Optional;

/** The base class for SAM and PAF, which have one line of text per record and no index. */
abstract class TextFile implements RecordFile {
    private final Sink sink;

    TextFile(Sink sink) {
        this.sink = sink;
    }

    @Override
    public final void add(byte[] record, int from, int to) {
        sink.write(record, from, to);
    }

    @Override
    public final void expect(EncodedBatch batch) {
        sink.expect(batch.records().bytes().size());
    }

    @Override
    public final void addAll(EncodedBatch batch) {
        sink.write(batch.records().bytes());
    }

    @Override
    public final void finish() {}

    @Override
    public final Optional<RecordFile.Index> index() {
        return Optional.empty();
    }

    @Override
    public final void close() {}
}
