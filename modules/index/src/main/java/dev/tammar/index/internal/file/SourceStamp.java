package dev.tammar.index.internal.file;

import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/**
 * What identifies the file that an index was built from: its raw bytes, whatever its name or date.
 *
 * @param digest their CRC-32C above their CRC-32. The processor computes both faster than a disk delivers.
 */
public record SourceStamp(long byteCount, long digest) {
    /** Takes the bytes as they stream by. */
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
