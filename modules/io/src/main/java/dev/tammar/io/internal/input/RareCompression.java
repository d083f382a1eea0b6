package dev.tammar.io.internal.input;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.XZInputStream;

/** Decompresses bzip2, xz and zstd. This is a separate class so that their libraries are loaded only when needed. */
final class RareCompression extends BulkStream {
    /** The memory limit for the xz decoder, in KiB: about twice the 64 MiB dictionary that {@code xz -9} uses. */
    private static final int XZ_MEMORY_KIB = 130 << 10;

    private final String format;
    private final InputStream source;
    private @Nullable InputStream decoder;

    private RareCompression(String format, InputStream source) {
        super(source);
        this.format = format;
        this.source = new BufferedInputStream(source, 1 << 16);
    }

    static InputStream open(String format, InputStream source) {
        return new RareCompression(format, source);
    }

    @Override
    int readSome(byte[] target, int offset, int length) throws IOException {
        try {
            if (decoder == null) {
                decoder = switch (format) {
                    case "bzip2" -> new BZip2CompressorInputStream(source, true);
                    case "xz" -> new XZInputStream(source, XZ_MEMORY_KIB);
                    default -> new ZstdStream(source);
                };
            }
            return decoder.read(target, offset, length);
        } catch (EOFException _) {
            throw Damage.truncated(format);
        } catch (MemoryLimitException | LinkageError e) {
            throw unsupported("-dc", e);
        } catch (IOException | RuntimeException e) {
            throw format.equals("zstd") && ZstdStream.isWindowTooLarge(e)
                    ? unsupported("-dc --long=31", e)
                    : Damage.damaged(format, e.getMessage());
        }
    }

    private IOException unsupported(String options, Throwable cause) {
        return new IOException(
                "this " + format + " data cannot be decompressed here; pipe it through " + format + " " + options,
                cause);
    }

    @Override
    public void close() throws IOException {
        if (decoder != null) {
            decoder.close();
        }
        super.close();
    }
}
