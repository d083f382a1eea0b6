package dev.tammar.io.internal.input;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** A stream whose next bytes can be seen before they are read, on a pipe too. */
final class PeekStream extends BulkStream {
    private final InputStream source;
    private byte[] ahead = {};
    private int position;

    /** A terminal gives its end only once, so it is remembered. */
    private boolean ended;

    PeekStream(InputStream source) {
        super(source);
        this.source = source;
    }

    /** The next {@code count} bytes; fewer only at the end. */
    byte[] peek(int count) throws IOException {
        int held = ahead.length - position;
        if (held < count && !ended) {
            byte[] longer = Arrays.copyOfRange(ahead, position, position + count);
            held += source.readNBytes(longer, held, count - held);
            ended = held < count;
            ahead = Arrays.copyOf(longer, held);
            position = 0;
        }
        return Arrays.copyOfRange(ahead, position, position + Math.min(count, held));
    }

    @Override
    int readSome(byte[] target, int offset, int length) throws IOException {
        if (position == ahead.length) {
            int count = ended ? -1 : source.read(target, offset, length);
            ended = count < 0;
            return count;
        }
        int count = Math.min(length, ahead.length - position);
        System.arraycopy(ahead, position, target, offset, count);
        position += count;
        return count;
    }
}
