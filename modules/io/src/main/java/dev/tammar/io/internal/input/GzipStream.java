package dev.tammar.io.internal.input;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Inflates the members of a gzip file (RFC 1952) to the true end of the input.
 *
 * <p>The JDK's {@code GZIPInputStream} takes a damaged header between members for the end, and so cannot be trusted.
 */
final class GzipStream extends BulkStream {
    private static final String FORMAT = "gzip";
    private static final int MAGIC_AND_METHOD = 0x08_8B_1F;
    private static final int HAS_HEADER_CRC = 2;
    private static final int HAS_EXTRA = 4;
    private static final int HAS_NAME = 8;
    private static final int HAS_COMMENT = 16;
    private static final int RESERVED_FLAGS = 0xE0;
    private static final int TIME_AND_SYSTEM_BYTES = 6;
    private static final int BGZF_SUBFIELD = 0x0002_4342;

    private final InputStream source;
    private final byte[] buffer = new byte[1 << 17];
    private final Inflater inflater = new Inflater(true);
    private final CRC32 crc = new CRC32();
    private int position;
    private int limit;
    private boolean inMember;
    private boolean inBgzfBlock;

    GzipStream(InputStream source) {
        super(source);
        this.source = source;
    }

    @Override
    int readSome(byte[] target, int offset, int length) throws IOException {
        while (inMember || startMember()) {
            requireInput();
            int count = inflate(target, offset, length);
            crc.update(target, offset, count);
            if (inflater.finished()) {
                endMember();
            }
            if (count > 0) {
                return count;
            }
        }
        return -1;
    }

    private int inflate(byte[] target, int offset, int length) throws IOException {
        try {
            inflater.setInput(buffer, position, limit - position);
            int count = inflater.inflate(target, offset, length);
            position = limit - inflater.getRemaining();
            return count;
        } catch (DataFormatException e) {
            throw Damage.damaged(FORMAT, e.getMessage());
        }
    }

    private boolean startMember() throws IOException {
        // Tapes and some archivers pad a file with zeros.
        boolean padded = false;
        for (; hasInput() && buffer[position] == 0; position++) {
            padded = true;
        }
        if (!hasInput()) {
            if (inBgzfBlock && inflater.getBytesWritten() > 0) {
                throw Damage.noEndBlock();
            }
            return false;
        }
        if (padded || number(3) != MAGIC_AND_METHOD) {
            throw Damage.damaged(FORMAT, "a member does not start as gzip does");
        }
        skipHeader(number(1));
        inflater.reset();
        crc.reset();
        inMember = true;
        return true;
    }

    private void skipHeader(int flags) throws IOException {
        if ((flags & RESERVED_FLAGS) != 0) {
            throw Damage.damaged(FORMAT, "unknown flags in a header");
        }
        skipBytes(TIME_AND_SYSTEM_BYTES);
        int extra = (flags & HAS_EXTRA) == 0 ? 0 : number(2);
        int tagBytes = Math.min(extra, Integer.BYTES);
        inBgzfBlock = number(tagBytes) == BGZF_SUBFIELD;
        skipBytes(extra - tagBytes);
        int strings = Integer.bitCount(flags & (HAS_NAME | HAS_COMMENT));
        while (strings > 0) {
            strings -= number(1) == 0 ? 1 : 0;
        }
        skipBytes((flags & HAS_HEADER_CRC) == 0 ? 0 : 2);
    }

    private void endMember() throws IOException {
        if (number(4) != (int) crc.getValue() || number(4) != (int) inflater.getBytesWritten()) {
            throw Damage.damaged(FORMAT, "wrong checksum");
        }
        inMember = false;
    }

    private void skipBytes(int count) throws IOException {
        for (int i = 0; i < count; i++) {
            requireInput();
            position++;
        }
    }

    /** Reads a little-endian number of up to four bytes. */
    private int number(int bytes) throws IOException {
        int value = 0;
        for (int i = 0; i < bytes; i++) {
            requireInput();
            value |= (buffer[position++] & 0xFF) << (Byte.SIZE * i);
        }
        return value;
    }

    private void requireInput() throws IOException {
        if (!hasInput()) {
            throw Damage.truncated(FORMAT);
        }
    }

    private boolean hasInput() throws IOException {
        if (position == limit) {
            position = 0;
            limit = Math.max(0, source.read(buffer));
        }
        return position < limit;
    }

    @Override
    public void close() throws IOException {
        inflater.end();
        super.close();
    }
}
