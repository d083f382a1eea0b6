package dev.tammar.io.internal.bgzf;

import com.fulcrumgenomics.jlibdeflate.LibdeflateCompressor;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.io.internal.Words;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import org.jspecify.annotations.Nullable;

/** Compresses bytes into BGZF blocks, on one thread at a time. A cleaner frees its native memory. */
public final class BlockDeflater {
    public static final int MAX_LEVEL = 9;

    private static final byte[] HEADER_START = Bgzf.HEADER_START.getBytes(StandardCharsets.ISO_8859_1);
    private static final int ROOM = Bgzf.MAX_BLOCK_BYTES - Bgzf.HEADER_BYTES - Bgzf.TRAILER_BYTES;

    private final int level;
    private final @Nullable LibdeflateCompressor libdeflate;
    private final CRC32 crc = new CRC32();

    /** Level 0 stores the bytes as they are. */
    public BlockDeflater(int level) {
        this(level, Libdeflate.LOADS);
    }

    BlockDeflater(int level, boolean useLibdeflate) {
        this.level = level;
        this.libdeflate = useLibdeflate ? new LibdeflateCompressor(level) : null;
    }

    /** A small file, such as an index, with its end block. */
    public static ByteList wholeFile(ByteList data) {
        ByteList blocks = new ByteList();
        new BlockDeflater(1).deflate(data, blocks);
        blocks.add(Bgzf.endBlock());
        return blocks;
    }

    /** Appends blocks that each hold {@link Bgzf#BLOCK_DATA_BYTES} of the data, but for the last. */
    public void deflate(ByteList data, ByteList target) {
        for (int from = 0; from < data.size(); from += Bgzf.BLOCK_DATA_BYTES) {
            deflateBlock(data.array(), from, Math.min(Bgzf.BLOCK_DATA_BYTES, data.size() - from), target);
        }
    }

    private void deflateBlock(byte[] data, int from, int length, ByteList target) {
        byte[] block = target.reserve(Bgzf.MAX_BLOCK_BYTES);
        int start = target.size();
        int body = start + Bgzf.HEADER_BYTES;
        int trailer = body
                + (libdeflate != null
                        ? libdeflate.deflateCompress(data, from, length, block, body, ROOM)
                        : deflateWithZlib(data, from, length, block, body));
        int end = trailer + Bgzf.TRAILER_BYTES;
        System.arraycopy(HEADER_START, 0, block, start, HEADER_START.length);
        Words.putShort(block, start + HEADER_START.length, end - start - 1);
        crc.reset();
        crc.update(data, from, length);
        Words.putInt(block, trailer, (int) crc.getValue());
        Words.putInt(block, trailer + Integer.BYTES, length);
        target.setSize(end);
    }

    private int deflateWithZlib(byte[] data, int from, int length, byte[] block, int body) {
        try (Deflater zlib = new Deflater(level, true)) {
            zlib.setInput(data, from, length);
            zlib.finish();
            int size = zlib.deflate(block, body, ROOM);
            if (!zlib.finished()) {
                throw new IllegalStateException("zlib exceeded its bound");
            }
            return size;
        }
    }
}
