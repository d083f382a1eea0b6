package dev.tammar.io.internal.input;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** An input stream that can show its next bytes without consuming them, even on a pipe. */
final class PeekStream extends BulkStream {
    private final InputStream source;
    private byte[] ahead = {};
    private int position;

    /** Whether the source has reached its end. A terminal signals that only once, and a further read would block. */
    private boolean ended;

    PeekStream(InputStream source) {
        super(source);
        this.source = source;
    }

    /** Returns the next {@code count} bytes without consuming them, or fewer if the stream ends first. */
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
