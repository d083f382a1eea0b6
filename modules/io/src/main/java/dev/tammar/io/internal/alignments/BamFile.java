package dev.tammar.io.internal.alignments;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.io.internal.BamLayout;
import dev.tammar.io.internal.bgzf.Bgzf;
import dev.tammar.io.internal.bgzf.BgzfWriter;
import dev.tammar.io.internal.bgzf.BlockDeflater;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.io.internal.sam.EncodedBatch;
import dev.tammar.io.internal.sam.RecordEncoder;
import dev.tammar.io.internal.sam.SamHeader;
import java.util.Optional;

/**
 * Writes a BAM file. Unsorted batches arrive already compressed by the workers. Sorted records are compressed and
 * indexed here.
 */
final class BamFile implements RecordFile {
    private final Sink sink;
    private final SamHeader header;
    private final int level;
    private final BgzfWriter sorted;
    private final BamIndex index;

    BamFile(Sink sink, SamHeader header, WriterOptions options) {
        this.sink = sink;
        this.header = header;
        this.level = options.level();
        this.sorted = new BgzfWriter(level, options.threads(), this::writeSorted);
        this.index = new BamIndex(header.contigs());
        ByteList blocks = new ByteList();
        new BlockDeflater(level).deflate(header.binary(), blocks);
        sink.write(blocks);
    }

    @Override
    public RecordEncoder newEncoder() {
        return RecordEncoder.bam(header, header.isSorted() ? null : new BlockDeflater(level));
    }

    @Override
    public void add(byte[] record, int from, int to) {
        sorted.nextRecord(to - from).add(record, from, to);
    }

    @Override
    public void addAll(EncodedBatch batch) {
        sink.write(batch.compressed());
    }

    /**
     * Writes compressed blocks of sorted records, and adds each record to the index by its BGZF virtual offsets. Such
     * an offset has the block's position in the file in its high bits, and the position within the inflated block in
     * its low 16.
     */
    private void writeSorted(ByteList records, ByteList blocks) {
        long address = sink.position();
        long start = address << 16;
        int block = 0;
        int blockData = 0;
        for (int record = 0, next; record < records.size(); record = next) {
            next = record + BamLayout.size(records.array(), record);
            for (; next - blockData >= Bgzf.BLOCK_DATA_BYTES; blockData += Bgzf.BLOCK_DATA_BYTES) {
                block += Bgzf.sizeAt(blocks.array(), block);
            }
            long end = next == records.size()
                    ? (address + blocks.size()) << 16
                    : ((address + block) << 16) | (next - blockData);
            index.add(records.array(), record, start, end);
            start = end;
        }
        sink.write(blocks);
    }

    @Override
    public void finish() {
        if (header.isSorted()) {
            sorted.flush();
        }
        sink.write(Bgzf.endBlock());
    }

    @Override
    public Optional<RecordFile.Index> index() {
        return Optional.of(index.finish());
    }

    @Override
    public void close() {
        sorted.close();
    }
}
