package dev.tammar.io.internal.input;

import java.io.IOException;

/**
 * How gzip data ends, if not as it should. The stream that inflates fills this in, and the reader of the records judges
 * it: only that knows whether the last record is whole.
 */
final class GzipEnd {
    /** The bytes of data in the last member if that is a BGZF block, else 0. An end-of-file block has none. */
    volatile long lastBlockBytes;

    /** The bytes after the last member. */
    volatile long trailingBytes;

    /**
     * Passes what follows the last member: padding, a line end, razip's index. It is refused if it starts with two of a
     * member's first three bytes, or holds a member further on, as data would then be lost.
     */
    void skipTrailing(CompressedBytes input) throws IOException {
        input.fill(3);
        int held = Math.min(3, input.limit - input.position);
        int alike = 0;
        for (int i = 0; i < held; i++) {
            alike += input.buffer[input.position + i] == (byte) (GzipStream.MAGIC_AND_METHOD >>> (Byte.SIZE * i))
                    ? 1
                    : 0;
        }
        if (held > 0 && alike >= Math.min(2, held)) {
            throw alike == held ? Damage.truncated("gzip") : noMember();
        }
        long count = 0;
        for (int lastFour = 0; input.hasMore(); count++) {
            lastFour = (lastFour >>> Byte.SIZE) | (input.number(1) << 24);
            if ((lastFour & ((GzipStream.RESERVED_FLAGS << 24) | 0xFF_FF_FF)) == GzipStream.MAGIC_AND_METHOD) {
                throw noMember();
            }
        }
        trailingBytes = count;
    }

    private static IOException noMember() {
        return Damage.damaged("gzip", "a member does not start as gzip does");
    }
}
