package dev.tammar.io.internal.alignments;

import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.io.internal.BamLayout;
import dev.tammar.io.internal.OrderedPool;
import dev.tammar.io.internal.Words;
import dev.tammar.io.internal.bgzf.BlockDeflater;
import dev.tammar.io.internal.cram.CramContainer;
import dev.tammar.io.internal.cram.CramEncoder;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.io.internal.sam.EncodedBatch;
import dev.tammar.io.internal.sam.RecordEncoder;
import dev.tammar.io.internal.sam.SamHeader;
import java.util.Optional;

/**
 * Writes a CRAM file. It gathers BAM-encoded records into containers, encodes these on several threads, and writes them
 * in order.
 */
final class CramFile implements RecordFile {
    private static final int CONTAINER_RECORDS = 10_000;
    private static final int CONTAINER_BYTES = 4 << 20;

    /**
     * In a sorted file, a new contig starts a new container only if the current one has at least this many records.
     * Contigs with few reads therefore share a container.
     */
    private static final int MIN_RECORDS_BEFORE_NEW_CONTIG = 1000;

    private final Sink sink;
    private final SamHeader header;
    private final CramEncoder encoder;
    private final OrderedPool<CramContainer> encoding;
    private final ByteList indexLines = new ByteList();
    private ByteList gathered = new ByteList();
    private int gatheredRecords;
    private int lastContig;
    private long submittedRecords;

    CramFile(Sink sink, SamHeader header, PackedText text, WriterOptions options) {
        this.sink = sink;
        this.header = header;
        this.encoder = new CramEncoder(header, text, options.level());
        this.encoding = new OrderedPool<>(options.threads());
        sink.write(encoder.fileStart());
    }

    @Override
    public RecordEncoder newEncoder() {
        return RecordEncoder.bam(header, null);
    }

    @Override
    public void add(byte[] record, int from, int to) {
        int contig = Words.getInt(record, from + BamLayout.CONTIG);
        boolean contigEnds = header.isSorted()
                && contig != lastContig
                && (gatheredRecords >= MIN_RECORDS_BEFORE_NEW_CONTIG || contig < 0);
        if (contigEnds || gatheredRecords == CONTAINER_RECORDS || gathered.size() >= CONTAINER_BYTES) {
            submit();
        }
        gathered.add(record, from, to);
        gatheredRecords++;
        lastContig = contig;
    }

    @Override
    public void addAll(EncodedBatch batch) {
        ByteColumn records = batch.records();
        for (int row = 0; row < records.rows(); row++) {
            add(records.array(), records.start(row), records.end(row));
        }
    }

    private void submit() {
        if (gatheredRecords == 0) {
            return;
        }
        ByteList records = gathered;
        long firstRecord = submittedRecords;
        encoding.submit(() -> encoder.container(records, firstRecord));
        submittedRecords += gatheredRecords;
        gathered = new ByteList();
        gatheredRecords = 0;
        if (encoding.isFull()) {
            write(encoding.take());
        }
    }

    private void write(CramContainer container) {
        container.addIndexLines(sink.position(), indexLines);
        sink.write(container.bytes());
    }

    @Override
    public void finish() {
        submit();
        while (!encoding.isEmpty()) {
            write(encoding.take());
        }
        sink.write(encoder.fileEnd());
    }

    /** Returns the CRAI index. That format is gzipped text, so BGZF serves to compress it. */
    @Override
    public Optional<RecordFile.Index> index() {
        return Optional.of(new RecordFile.Index(".crai", BlockDeflater.wholeFile(indexLines)));
    }

    @Override
    public void close() {
        encoding.close();
    }
}
