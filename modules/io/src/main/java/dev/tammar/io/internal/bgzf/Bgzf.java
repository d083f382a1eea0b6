package dev.tammar.io.internal.bgzf;

import dev.tammar.io.internal.Words;
import java.nio.charset.StandardCharsets;

/** The layout of a BGZF block, as section 4.1 of the SAM specification has it. */
public final class Bgzf {
    public static final int HEADER_BYTES = 18;

    /** The CRC-32 and the length of the inflated data. */
    public static final int TRAILER_BYTES = 8;

    public static final int MAX_BLOCK_BYTES = 1 << 16;

    /** The most data that a written block holds; even incompressible, it fits. */
    public static final int BLOCK_DATA_BYTES = 0xFF00;

    /** A header but for its last two bytes, which hold the block's size less one. */
    static final String HEADER_START = "\037\213\010\004\0\0\0\0\0\377\006\0BC\002\0";

    private static final int EXTRA_FIELD = 10;

    private Bgzf() {}

    /** The empty block that ends a file. */
    public static byte[] endBlock() {
        return (HEADER_START + "\033\0\003\0" + "\0".repeat(TRAILER_BYTES)).getBytes(StandardCharsets.ISO_8859_1);
    }

    /** The size of the block at {@code block}, which is known to be one. */
    public static int sizeAt(byte[] bytes, int block) {
        return Words.getUnsignedShort(bytes, block + HEADER_BYTES - 2) + 1;
    }

    /** The size of the block that starts with these bytes, or -1 if they start none. */
    public static int blockSize(byte[] header) {
        boolean isBlock = header.length >= HEADER_BYTES
                && Words.startsWith(header, 0, HEADER_START.substring(0, 4))
                && Words.startsWith(header, EXTRA_FIELD, HEADER_START.substring(EXTRA_FIELD));
        return isBlock ? sizeAt(header, 0) : -1;
    }
}
