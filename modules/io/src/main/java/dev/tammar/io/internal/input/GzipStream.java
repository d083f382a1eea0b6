package dev.tammar.io.internal.input;

import dev.tammar.io.internal.Words;
import dev.tammar.io.internal.bgzf.Libdeflate;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/**
 * Inflates the members of a gzip file (RFC 1952) to the true end of the input.
 *
 * <p>The JDK's {@code GZIPInputStream} takes a damaged header between members for the end, and so cannot be trusted.
 */
final class GzipStream extends BulkStream {
    private static final String FORMAT = "gzip";
    static final int MAGIC_AND_METHOD = 0x08_8B_1F;
    private static final int HAS_HEADER_CRC = 2;
    private static final int HAS_EXTRA = 4;
    private static final int HAS_NAME = 8;
    private static final int HAS_COMMENT = 16;
    static final int RESERVED_FLAGS = 0xE0;
    private static final int TIME_AND_SYSTEM_BYTES = 6;
    private static final int BGZF_SUBFIELD = 0x0002_4342;

    private final CompressedBytes input;
    private final GzipEnd end;
    private final Inflater zlib = new Inflater(true);
    private final CRC32 crc = new CRC32();
    private @Nullable PieceInflater pieces;
    private boolean started;
    private boolean inMember;
    private boolean zlibHasMember;
    private boolean inBgzfBlock;
    private long memberBytes;

    GzipStream(InputStream source, GzipEnd end) {
        super(source);
        this.end = end;
        this.input = new CompressedBytes(source);
    }

    @Override
    int readSome(byte[] target, int offset, int length) throws IOException {
        if (!started) {
            started = true;
            pieces = input.isLong() && Libdeflate.LOADS ? new PieceInflater(input) : null;
        }
        while (inMember || startMember()) {
            int count = pieces == null || zlibHasMember
                    ? inflateWithZlib(target, offset, length)
                    : copyPiece(pieces, target, offset, length);
            if (count < 0) {
                endMember();
            } else if (count > 0) {
                crc.update(target, offset, count);
                memberBytes += count;
                return count;
            }
        }
        return -1;
    }

    /** Gives -1 at the member's end, and may give 0 before it. */
    private int copyPiece(PieceInflater from, byte[] target, int offset, int length) throws IOException {
        if (from.start == from.end) {
            if (from.finished()) {
                return -1;
            }
            if (!from.inflate()) {
                from.handOver(zlib);
                zlibHasMember = true;
            }
        }
        int count = Math.min(length, from.end - from.start);
        System.arraycopy(from.data, from.start, target, offset, count);
        from.start += count;
        return count;
    }

    /** Gives -1 at the member's end, and may give 0 before it. */
    private int inflateWithZlib(byte[] target, int offset, int length) throws IOException {
        if (zlib.finished()) {
            return -1;
        }
        input.requireMore();
        try {
            zlib.setInput(input.buffer, input.position, input.limit - input.position);
            int count = zlib.inflate(target, offset, length);
            input.position = input.limit - zlib.getRemaining();
            return count;
        } catch (DataFormatException e) {
            throw Damage.damaged(FORMAT, e.getMessage());
        }
    }

    private boolean startMember() throws IOException {
        if (!input.hasMore()) {
            return false;
        }
        if (!input.fill(3) || (Words.getInt(input.buffer, input.position) & 0xFF_FF_FF) != MAGIC_AND_METHOD) {
            end.skipTrailing(input);
            return false;
        }
        input.skip(3);
        skipHeader(input.number(1));
        if (pieces != null) {
            pieces.startMember();
        }
        zlib.reset();
        zlibHasMember = false;
        memberBytes = 0;
        crc.reset();
        inMember = true;
        return true;
    }

    private void skipHeader(int flags) throws IOException {
        if ((flags & RESERVED_FLAGS) != 0) {
            throw Damage.damaged(FORMAT, "unknown flags in a header");
        }
        input.skip(TIME_AND_SYSTEM_BYTES);
        int extra = (flags & HAS_EXTRA) == 0 ? 0 : input.number(2);
        int tagBytes = Math.min(extra, Integer.BYTES);
        inBgzfBlock = input.number(tagBytes) == BGZF_SUBFIELD;
        input.skip(extra - tagBytes);
        int strings = Integer.bitCount(flags & (HAS_NAME | HAS_COMMENT));
        while (strings > 0) {
            strings -= input.number(1) == 0 ? 1 : 0;
        }
        input.skip((flags & HAS_HEADER_CRC) == 0 ? 0 : 2);
    }

    private void endMember() throws IOException {
        if (input.number(4) != (int) crc.getValue() || input.number(4) != (int) memberBytes) {
            throw Damage.damaged(FORMAT, "wrong checksum");
        }
        inMember = false;
        end.lastBlockBytes = inBgzfBlock ? memberBytes : 0;
    }

    @Override
    public void close() throws IOException {
        zlib.end();
        if (pieces != null) {
            pieces.close();
        }
        super.close();
    }
}
