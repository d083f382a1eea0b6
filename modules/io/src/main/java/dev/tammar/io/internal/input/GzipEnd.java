package dev.tammar.io.internal.input;

/**
 * How gzip data ends, if not as it should. The stream that inflates fills this in, and the reader of the records judges
 * it: only that knows whether the last record is whole.
 */
final class GzipEnd {
    /** The bytes of data in the last member if that is a BGZF block, else 0. An end-of-file block has none. */
    volatile long lastBlockBytes;

    /** The bytes after the last member. */
    volatile long trailingBytes;
}
