package dev.tammar.index.internal.file;

import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/**
 * Identifies the input file that an index was built from by its raw bytes, whatever its name or date.
 *
 * @param digest the CRC-32C of the bytes in the high half, and their CRC-32 in the low half
 */
public record SourceStamp(long byteCount, long digest) {
    /** Computes the stamp of a file from its bytes as they are read. */
    public static final class Builder {
        private final CRC32C high = new CRC32C();
        private final CRC32 low = new CRC32();
        private long byteCount;

        public void update(byte[] bytes, int offset, int length) {
            high.update(bytes, offset, length);
            low.update(bytes, offset, length);
            byteCount += length;
        }

        public SourceStamp build() {
            return new SourceStamp(byteCount, (high.getValue() << 32) | low.getValue());
        }
    }
}
