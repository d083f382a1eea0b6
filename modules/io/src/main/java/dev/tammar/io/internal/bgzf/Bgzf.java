package dev.tammar.io.internal.bgzf;

import dev.tammar.io.internal.Words;
import java.nio.charset.StandardCharsets;

/** The layout of a BGZF block, from section 4.1 of the SAM specification. */
public final class Bgzf {
    public static final int HEADER_BYTES = 18;

    /** The size of a block's trailer, which holds the CRC-32 and the length of the uncompressed data. */
    public static final int TRAILER_BYTES = 8;

    public static final int MAX_BLOCK_BYTES = 1 << 16;

    /** The most uncompressed bytes that are put in one block. This many fit in 64 KiB even if they do not compress. */
    public static final int BLOCK_DATA_BYTES = 0xFF00;

    /**
     * The first 16 bytes of every block header. The last two bytes, not included here, hold the block's size minus one.
     */
    static final String HEADER_START = "\037\213\010\004\0\0\0\0\0\377\006\0BC\002\0";

    private static final int EXTRA_FIELD = 10;

    private Bgzf() {}

    /** Returns the empty block that marks the end of a BGZF file. */
    public static byte[] endBlock() {
        return (HEADER_START + "\033\0\003\0" + "\0".repeat(TRAILER_BYTES)).getBytes(StandardCharsets.ISO_8859_1);
    }

    /** Returns the compressed size of the block that starts at offset {@code block}, without checking its header. */
    public static int sizeAt(byte[] bytes, int block) {
        return Words.getUnsignedShort(bytes, block + HEADER_BYTES - 2) + 1;
    }

    /** Returns the compressed size of the block with this header, or -1 if the bytes are not a BGZF header. */
    public static int blockSize(byte[] header) {
        boolean isBlock = header.length >= HEADER_BYTES
                && Words.startsWith(header, 0, HEADER_START.substring(0, 4))
                && Words.startsWith(header, EXTRA_FIELD, HEADER_START.substring(EXTRA_FIELD));
        return isBlock ? sizeAt(header, 0) : -1;
    }
}
