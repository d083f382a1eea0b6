package dev.tammar.io.internal.input;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/** A stream that is read in blocks. Closing it closes its source. */
abstract class BulkStream extends InputStream {
    private final Closeable source;

    BulkStream(Closeable source) {
        this.source = source;
    }

    /** Reads at least one byte of a positive {@code length}, or returns -1 at the end. */
    abstract int readSome(byte[] target, int offset, int length) throws IOException;

    @Override
    public final int read(byte[] target, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, target.length);
        return length == 0 ? 0 : readSome(target, offset, length);
    }

    @Override
    public final int read() throws IOException {
        byte[] one = new byte[1];
        return readSome(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
