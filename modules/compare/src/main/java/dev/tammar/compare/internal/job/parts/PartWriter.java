package dev.tammar.compare.internal.job.parts;

import dev.tammar.compare.internal.job.Genome;
import dev.tammar.core.internal.Failures;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.io.internal.output.Sink;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.LongStream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/** Writes a part file: numbers, names and sequences in one gzip stream, whose checksum and length reveal any damage. */
public final class PartWriter implements AutoCloseable {
    private static final int BLOCK_BYTES = 1 << 16;

    private final Sink sink;
    private final ByteArrayOutputStream compressed = new ByteArrayOutputStream();
    private final QuickGzip gzip;
    private final ByteList block = new ByteList();

    public PartWriter(Sink sink, PartKind kind, PartHeader header) {
        this.sink = sink;
        try {
            gzip = new QuickGzip(compressed);
        } catch (IOException e) {
            throw Failures.writing(sink.name(), e);
        }
        block.add(PartHeader.MAGIC.getBytes(StandardCharsets.US_ASCII));
        number(kind.format());
        name(kind.step());
        numbers(header.pivotFingerprint(), header.minLength(), header.bothStrands() ? 1 : 0);
    }

    /**
     * Writes a number as a varint: seven bits in each byte, lowest first, with the high bit set if more bytes follow.
     */
    public void number(long value) {
        long rest = value;
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            block.add((int) rest | 0x80);
        }
        block.add((int) rest);
        flushIfFull();
    }

    public void numbers(long... values) {
        LongStream.of(values).forEach(this::number);
    }

    public void list(List<Long> values) {
        number(values.size());
        values.forEach(this::number);
    }

    public void genome(Genome genome) {
        ContigRange letters = genome.letters();
        Contigs contigs = letters.text().contigs();
        name(genome.name());
        number(letters.endContig() - letters.firstContig());
        for (int contig = letters.firstContig(); contig < letters.endContig(); contig++) {
            name(contigs.name(contig));
            number(contigs.length(contig));
            for (long from = contigs.start(contig); from < contigs.end(contig); from += BLOCK_BYTES) {
                int count = (int) Math.min(BLOCK_BYTES, contigs.end(contig) - from);
                letters.text().copyLetters(from, count, block.reserve(count), block.size());
                block.setSize(block.size() + count);
                flushIfFull();
            }
        }
    }

    public void name(String name) {
        byte[] utf8 = name.getBytes(StandardCharsets.UTF_8);
        number(utf8.length);
        block.add(utf8);
    }

    private void flushIfFull() {
        if (block.size() >= BLOCK_BYTES) {
            flush(false);
        }
    }

    /** Completes the file. Without this call, a reader reports it as truncated. */
    public void finish() {
        flush(true);
    }

    private void flush(boolean last) {
        try {
            gzip.write(block.array(), 0, block.size());
            block.clear();
            if (last) {
                gzip.finish();
            }
            sink.write(compressed.toByteArray());
            compressed.reset();
        } catch (IOException e) {
            throw Failures.writing(sink.name(), e);
        }
    }

    @Override
    public void close() {
        gzip.release();
    }

    /**
     * A gzip stream that uses only Huffman coding. Searching for repeats would be slow and gain little on this data.
     */
    private static final class QuickGzip extends GZIPOutputStream {
        QuickGzip(OutputStream out) throws IOException {
            super(out, BLOCK_BYTES);
            def.setStrategy(Deflater.HUFFMAN_ONLY);
        }

        void release() {
            def.end();
        }
    }
}
