package dev.tammar.io.internal.alignments;

import dev.tammar.io.internal.output.Sink;
import dev.tammar.io.internal.sam.EncodedBatch;
import dev.tammar.io.internal.sam.RecordEncoder;
import dev.tammar.io.internal.sam.SamHeader;
import java.util.Optional;

/** Plain SAM text. */
final class SamFile implements RecordFile {
    private final Sink sink;
    private final SamHeader header;

    SamFile(Sink sink, SamHeader header) {
        this.sink = sink;
        this.header = header;
        sink.write(header.text());
    }

    @Override
    public RecordEncoder newEncoder() {
        return RecordEncoder.sam(header);
    }

    @Override
    public void add(byte[] record, int from, int to) {
        sink.write(record, from, to);
    }

    @Override
    public void addAll(EncodedBatch batch) {
        sink.write(batch.records().bytes());
    }

    @Override
    public void finish() {}

    @Override
    public Optional<Index> index() {
        return Optional.empty();
    }

    @Override
    public void close() {}
}
