package dev.tammar.io.internal.input;

import dev.tammar.io.internal.Words;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Decompresses a gzip file (RFC 1952) with any number of members.
 *
 * <p>The JDK's {@code GZIPInputStream} is not used because it takes a damaged header between members for the end of the
 * file, and silently loses the rest.
 */
final class GzipStream extends BulkStream {
    private static final String FORMAT = "gzip";
    private static final int BUFFER_BYTES = 1 << 16;
    private static final byte[] MAGIC_AND_METHOD = {0x1F, (byte) 0x8B, 8};
    private static final int HAS_HEADER_CRC = 2;
    private static final int HAS_EXTRA = 4;
    private static final int HAS_NAME = 8;
    private static final int HAS_COMMENT = 16;
    private static final int RESERVED_FLAGS = 0xE0;
    private static final int TIME_AND_SYSTEM_BYTES = 6;
    private static final int BGZF_SUBFIELD = 0x0002_4342;

    private final PushbackInputStream input;
    private final byte[] buffer = new byte[BUFFER_BYTES];
    private final GzipEnd end;
    private final Inflater zlib = new Inflater(true);
    private final CRC32 crc = new CRC32();
    private int buffered;
    private boolean inMember;
    private boolean inBgzfBlock;

    GzipStream(InputStream source, GzipEnd end) {
        super(source);
        this.end = end;
        this.input = new PushbackInputStream(source, BUFFER_BYTES);
    }

    @Override
    int readSome(byte[] target, int offset, int length) throws IOException {
        while (inMember || startMember()) {
            int count = inflate(target, offset, length);
            crc.update(target, offset, count);
            if (zlib.finished()) {
                endMember();
            }
            if (count > 0) {
                return count;
            }
        }
        return -1;
    }

    /**
     * Decompresses some bytes of the current member and returns how many. A result of 0 does not mean that the member
     * has ended.
     */
    private int inflate(byte[] target, int offset, int length) throws IOException {
        if (zlib.needsInput()) {
            buffered = input.read(buffer);
            if (buffered < 0) {
                throw Damage.truncated(FORMAT);
            }
            zlib.setInput(buffer, 0, buffered);
        }
        try {
            return zlib.inflate(target, offset, length);
        } catch (DataFormatException e) {
            throw Damage.damaged(FORMAT, e.getMessage());
        }
    }

    private boolean startMember() throws IOException {
        byte[] start = input.readNBytes(MAGIC_AND_METHOD.length);
        if (!Arrays.equals(start, MAGIC_AND_METHOD)) {
            skipTrailing(start);
            return false;
        }
        skipHeader(number(1));
        zlib.reset();
        crc.reset();
        inMember = true;
        return true;
    }

    private void skipHeader(int flags) throws IOException {
        if ((flags & RESERVED_FLAGS) != 0) {
            throw Damage.damaged(FORMAT, "unknown flags in a header");
        }
        take(TIME_AND_SYSTEM_BYTES);
        int extra = (flags & HAS_EXTRA) == 0 ? 0 : number(2);
        int tagBytes = Math.min(extra, Integer.BYTES);
        inBgzfBlock = number(tagBytes) == BGZF_SUBFIELD;
        take(extra - tagBytes);
        int strings = Integer.bitCount(flags & (HAS_NAME | HAS_COMMENT));
        while (strings > 0) {
            strings -= number(1) == 0 ? 1 : 0;
        }
        take((flags & HAS_HEADER_CRC) == 0 ? 0 : 2);
    }

    private void endMember() throws IOException {
        input.unread(buffer, buffered - zlib.getRemaining(), zlib.getRemaining());
        if (number(4) != (int) crc.getValue() || number(4) != (int) zlib.getBytesWritten()) {
            throw Damage.damaged(FORMAT, "wrong checksum");
        }
        inMember = false;
        end.lastBlockBytes = inBgzfBlock ? zlib.getBytesWritten() : 0;
    }

    /**
     * Skips whatever follows the last member, such as padding, a line end or razip's index. It throws if that looks
     * like a damaged member (two of the first three bytes match gzip's) or has a gzip header further on, as data would
     * then be lost.
     */
    private void skipTrailing(byte[] start) throws IOException {
        long alike = IntStream.range(0, start.length)
                .filter(at -> start[at] == MAGIC_AND_METHOD[at])
                .count();
        if (start.length > 0 && alike >= Math.min(2, start.length)) {
            throw alike == start.length ? Damage.truncated(FORMAT) : noMember();
        }
        input.unread(start);
        InputStream rest = new BufferedInputStream(input);
        byte[] last = new byte[MAGIC_AND_METHOD.length];
        long count = 0;
        for (int next = rest.read(); next >= 0; next = rest.read(), count++) {
            if (Arrays.equals(last, MAGIC_AND_METHOD) && (next & RESERVED_FLAGS) == 0) {
                throw noMember();
            }
            System.arraycopy(last, 1, last, 0, last.length - 1);
            last[last.length - 1] = (byte) next;
        }
        if (count > 0) {
            end.trailingBytes = count;
        }
    }

    private static IOException noMember() {
        return Damage.damaged(FORMAT, "a member has no valid gzip header");
    }

    /** Reads a little-endian number that is {@code bytes} long, at most 4. */
    private int number(int bytes) throws IOException {
        return Words.getInt(Arrays.copyOf(take(bytes), Integer.BYTES), 0);
    }

    private byte[] take(int count) throws IOException {
        byte[] bytes = input.readNBytes(count);
        if (bytes.length < count) {
            throw Damage.truncated(FORMAT);
        }
        return bytes;
    }

    @Override
    public void close() throws IOException {
        zlib.end();
        super.close();
    }
}
