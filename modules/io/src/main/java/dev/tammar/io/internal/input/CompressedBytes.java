package dev.tammar.io.internal.input;

import java.io.IOException;
import java.io.InputStream;

/** The unread part of a gzip file, in a buffer with room on both sides for {@link PieceInflater} to splice in. */
final class CompressedBytes {
    static final int ROOM_BEFORE = 33 << 10;

    /** Also lets a search read a whole block header without a check. */
    static final int ROOM_AFTER = 1 << 10;

    private static final int FIRST_CAPACITY = 1 << 18;

    byte[] buffer = new byte[ROOM_BEFORE + FIRST_CAPACITY + ROOM_AFTER];
    int position = ROOM_BEFORE;
    int limit = ROOM_BEFORE;

    /** Added to an index of the buffer, gives a number that stays the same when the bytes move. */
    long offset;

    private final InputStream source;

    CompressedBytes(InputStream source) {
        this.source = source;
    }

    /** Whether the input goes on for long enough to repay the loading of a native library. */
    boolean isLong() throws IOException {
        return fill(FIRST_CAPACITY);
    }

    /** Reads until so many bytes are unread; false if the input ends first. */
    boolean fill(int wanted) throws IOException {
        int held = limit - position;
        if (held >= wanted) {
            return true;
        }
        int size = ROOM_BEFORE + wanted + ROOM_AFTER;
        byte[] target = size > buffer.length ? new byte[size] : buffer;
        System.arraycopy(buffer, position, target, ROOM_BEFORE, held);
        buffer = target;
        offset += position - ROOM_BEFORE;
        position = ROOM_BEFORE;
        limit = ROOM_BEFORE + held + source.readNBytes(buffer, ROOM_BEFORE + held, wanted - held);
        return limit - position == wanted;
    }

    boolean hasMore() throws IOException {
        if (position == limit) {
            fill(FIRST_CAPACITY);
        }
        return position < limit;
    }

    void requireMore() throws IOException {
        if (!hasMore()) {
            throw Damage.truncated("gzip");
        }
    }

    /** Reads a little-endian number of up to four bytes. */
    int number(int bytes) throws IOException {
        int value = 0;
        for (int i = 0; i < bytes; i++) {
            requireMore();
            value |= (buffer[position++] & 0xFF) << (Byte.SIZE * i);
        }
        return value;
    }

    void skip(int count) throws IOException {
        for (int i = 0; i < count; i++) {
            requireMore();
            position++;
        }
    }
}
