package dev.tammar.io.internal.input;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/** An input stream whose subclass implements only reading into an array. Closing it closes its source. */
abstract class BulkStream extends InputStream {
    private final Closeable source;

    BulkStream(Closeable source) {
        this.source = source;
    }

    /**
     * Reads between 1 and {@code length} bytes and returns how many, or returns -1 at the end. {@code length} is never
     * 0.
     */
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
