package dev.tammar.io.internal.bgzf;

import com.fulcrumgenomics.jlibdeflate.LibdeflateDecompressor;
import com.fulcrumgenomics.jlibdeflate.LibdeflateException;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.io.internal.Words;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/**
 * Decompresses BGZF blocks and verifies their checksums. It is not thread-safe, and need not be closed: a
 * {@code Cleaner} frees its native memory.
 */
public final class BlockInflater {
    private final @Nullable LibdeflateDecompressor libdeflate;
    private final CRC32 crc = new CRC32();

    public BlockInflater() {
        this(Libdeflate.LOADS);
    }

    BlockInflater(boolean useLibdeflate) {
        libdeflate = useLibdeflate ? new LibdeflateDecompressor() : null;
    }

    /**
     * Decompresses the block in {@code block[from, to)} and appends its data to {@code target}. Returns false if the
     * block is damaged.
     */
    public boolean inflate(byte[] block, int from, int to, ByteList target) {
        int start = from + Bgzf.HEADER_BYTES;
        int trailer = to - Bgzf.TRAILER_BYTES;
        int size = trailer < start ? -1 : Words.getInt(block, trailer + Integer.BYTES);
        if (size < 0 || size > Bgzf.MAX_BLOCK_BYTES) {
            return false;
        }
        byte[] data = target.reserve(size + 1);
        int at = target.size();
        try {
            if (libdeflate != null) {
                libdeflate.deflateDecompress(block, start, trailer - start, data, at, size);
            } else {
                try (Inflater zlib = new Inflater(true)) {
                    zlib.setInput(block, start, trailer - start);
                    if (zlib.inflate(data, at, size + 1) != size || !zlib.finished()) {
                        return false;
                    }
                }
            }
        } catch (LibdeflateException | DataFormatException _) {
            return false;
        }
        target.setSize(at + size);
        crc.reset();
        crc.update(data, at, size);
        return (int) crc.getValue() == Words.getInt(block, trailer);
    }
}
