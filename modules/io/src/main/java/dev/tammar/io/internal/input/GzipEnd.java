package dev.tammar.io.internal.input;

/**
 * Records irregularities at the end of gzip data: a missing BGZF end-of-file block, or trailing bytes. The decompressor
 * fills it in. The parser decides whether that is an error, as only it knows whether the last record is complete.
 */
final class GzipEnd {
    /**
     * The uncompressed size of the last gzip member, or 0 if that member is not a BGZF block. BGZF should end with an
     * empty block, so a positive value means that its end-of-file block is missing.
     */
    volatile long lastBlockBytes;

    /** The number of bytes that follow the last gzip member. */
    volatile long trailingBytes;
}
