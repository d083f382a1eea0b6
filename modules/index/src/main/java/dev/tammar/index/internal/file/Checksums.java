package dev.tammar.index.internal.file;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.work.Parallel;
import java.lang.foreign.MemorySegment;
import java.util.zip.CRC32C;

/** The CRC-32C of a large range on all threads: each takes blocks, and the blocks' checksums are combined. */
final class Checksums {
    private static final int BLOCK_BYTES = 1 << 23;

    /** The CRC-32C polynomial, with x^0 in the highest bit as in the checksums themselves. */
    private static final int POLYNOMIAL = 0x82F6_3B78;

    private static final int ONE = 1 << 31;

    private Checksums() {}

    static int of(MemorySegment bytes, int threads, Progress progress) {
        int[] blocks = new int[(int) Math.ceilDiv(bytes.byteSize(), BLOCK_BYTES)];
        Parallel.forRanges(threads, bytes.byteSize(), BLOCK_BYTES, (from, to) -> {
            CRC32C crc = new CRC32C();
            crc.update(bytes.asSlice(from, to - from).asByteBuffer());
            blocks[(int) (from / BLOCK_BYTES)] = (int) crc.getValue();
            progress.advance(to - from);
        });
        int whole = 0;
        for (int block = 0; block < blocks.length; block++) {
            long size = Math.min(BLOCK_BYTES, bytes.byteSize() - (long) block * BLOCK_BYTES);
            whole = shifted(whole, size) ^ blocks[block];
        }
        return whole;
    }

    /** What a checksum contributes once so many bytes follow: its product with x^(8 * bytes). */
    private static int shifted(int checksum, long bytes) {
        int power = ONE >>> Byte.SIZE;
        for (; bytes != 0 && checksum != 0; bytes >>>= 1, power = multiply(power, power)) {
            if ((bytes & 1) != 0) {
                checksum = multiply(checksum, power);
            }
        }
        return checksum;
    }

    private static int multiply(int first, int second) {
        int product = 0;
        for (; first != 0; first <<= 1) {
            product ^= first < 0 ? second : 0;
            second = (second >>> 1) ^ ((second & 1) != 0 ? POLYNOMIAL : 0);
        }
        return product;
    }
}
