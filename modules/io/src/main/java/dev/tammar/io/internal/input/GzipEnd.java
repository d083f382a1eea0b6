package dev.tammar.io.internal.input;

/**
 * Records irregularities at the end of gzip data: a missing BGZF end-of-file block, or trailing bytes. The decompressor
 * fills it in. The parser decides whether that is an error, as only it knows whether the last record is complete.
 */
final class GzipEnd {
    /**
     * The uncompressed size of the last gzip member if that is a BGZF block, and otherwise 0. A positive value means
     * that the empty end-of-file block is missing.
     */
    volatile long lastBlockBytes;

    /** The number of bytes that follow the last gzip member. */
    volatile long trailingBytes;
}
