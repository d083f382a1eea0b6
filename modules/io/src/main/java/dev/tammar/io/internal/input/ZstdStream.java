package dev.tammar.io.internal.input;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdDecompressCtx;
import com.github.luben.zstd.ZstdException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/**
 * Decompresses zstd. The library's own stream class is not used, as it does not notice when a frame after the first is
 * truncated.
 */
final class ZstdStream extends BulkStream {
    private static final int BUFFER_BYTES = 1 << 17;

    private final InputStream source;
    private final ZstdDecompressCtx zstd = new ZstdDecompressCtx();
    private final byte[] staging = new byte[BUFFER_BYTES];
    private final ByteBuffer compressed =
            ByteBuffer.allocateDirect(BUFFER_BYTES).flip();
    private final ByteBuffer data = ByteBuffer.allocateDirect(BUFFER_BYTES).flip();
    private boolean betweenFrames = true;

    ZstdStream(InputStream source) {
        super(source);
        this.source = source;
    }

    @Override
    int readSome(byte[] target, int offset, int length) throws IOException {
        while (!data.hasRemaining()) {
            boolean ended = !compressed.hasRemaining() && !refill();
            if (ended && betweenFrames) {
                return -1;
            }
            betweenFrames = zstd.decompressDirectByteBufferStream(data.clear(), compressed);
            if (!data.flip().hasRemaining() && ended && !betweenFrames) {
                throw new EOFException();
            }
        }
        int count = Math.min(length, data.remaining());
        data.get(target, offset, count);
        return count;
    }

    /**
     * Whether the failure comes from data made by {@code zstd --long}, with a window above the library's limit of 128
     * MB.
     */
    static boolean isWindowTooLarge(Exception failure) {
        return failure instanceof ZstdException known
                && Math.abs(known.getErrorCode()) == Zstd.errFrameParameterWindowTooLarge();
    }

    private boolean refill() throws IOException {
        int count = Math.max(0, source.read(staging));
        return compressed.clear().put(staging, 0, count).flip().hasRemaining();
    }

    @Override
    public void close() throws IOException {
        zstd.close();
        super.close();
    }
}
