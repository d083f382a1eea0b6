package dev.tammar.io.internal.output;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.io.internal.bgzf.Bgzf;
import dev.tammar.io.internal.bgzf.BlockDeflater;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;

/** Compresses text output as bgzip, which any gzip reader takes and which tabix and samtools can index. */
final class BgzipChannel {
    private static final int LEVEL = 1;

    private final WritableByteChannel file;
    private final BlockDeflater deflater = new BlockDeflater(LEVEL);
    private final ByteList text = new ByteList();
    private final ByteList blocks = new ByteList();

    BgzipChannel(WritableByteChannel file) {
        this.file = file;
    }

    /** Compresses and writes all remaining bytes of {@code source}. */
    void write(ByteBuffer source) throws IOException {
        int count = source.remaining();
        text.clear();
        source.get(text.reserve(count), 0, count);
        text.setSize(count);
        blocks.clear();
        deflater.deflate(text, blocks);
        writeBlocks(blocks);
    }

    void writeBlocks(ByteList compressed) throws IOException {
        writeAll(ByteBuffer.wrap(compressed.array(), 0, compressed.size()));
    }

    void finish() throws IOException {
        writeAll(ByteBuffer.wrap(Bgzf.endBlock()));
    }

    private void writeAll(ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            file.write(bytes);
        }
    }
}
