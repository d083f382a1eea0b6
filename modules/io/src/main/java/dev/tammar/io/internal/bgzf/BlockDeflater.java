package dev.tammar.io.internal.bgzf;

import com.fulcrumgenomics.jlibdeflate.LibdeflateCompressor;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.io.internal.Words;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import org.jspecify.annotations.Nullable;

/**
 * Compresses bytes into BGZF blocks. It is not thread-safe, and need not be closed: a {@code Cleaner} frees its native
 * memory.
 */
public final class BlockDeflater {
    public static final int MAX_LEVEL = 9;

    private static final byte[] HEADER_START = Bgzf.HEADER_START.getBytes(StandardCharsets.ISO_8859_1);
    private static final int ROOM = Bgzf.MAX_BLOCK_BYTES - Bgzf.HEADER_BYTES - Bgzf.TRAILER_BYTES;

    private final int level;
    private final @Nullable LibdeflateCompressor libdeflate;
    private final CRC32 crc = new CRC32();

    /** Creates a deflater with a compression level from 0 (no compression) to 9. */
    public BlockDeflater(int level) {
        this(level, Libdeflate.LOADS);
    }

    BlockDeflater(int level, boolean useLibdeflate) {
        this.level = level;
        this.libdeflate = useLibdeflate ? new LibdeflateCompressor(level) : null;
    }

    /**
     * Compresses {@code data} into a complete BGZF file in memory, end-of-file block included. It is meant for small
     * files such as indexes.
     */
    public static ByteList wholeFile(ByteList data) {
        ByteList blocks = new ByteList();
        new BlockDeflater(1).deflate(data, blocks);
        blocks.add(Bgzf.endBlock());
        return blocks;
    }

    /**
     * Compresses {@code data} and appends the blocks to {@code target}. Every block but the last holds
     * {@link Bgzf#BLOCK_DATA_BYTES} of the data.
     */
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
