package dev.tammar.index.internal.file;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.work.Parallel;
import java.lang.foreign.MemorySegment;
import java.util.zip.CRC32C;

/**
 * Computes the CRC-32C of a large range in parallel. Each piece contributes a value, and the checksum is the XOR of
 * those values, so the pieces may come in any order.
 */
final class Checksums {
    private static final int BLOCK_BYTES = 1 << 23;

    /** The CRC-32C polynomial in reflected bit order (x^0 is the highest bit), as the checksums themselves are. */
    private static final int POLYNOMIAL = 0x82F6_3B78;

    /** Entry i is x^(8 * 2^i) modulo the polynomial: the factor that shifts a checksum past 2^i following bytes. */
    private static final int[] POWERS = new int[Long.SIZE];

    static {
        POWERS[0] = Integer.MIN_VALUE >>> Byte.SIZE;
        for (int i = 1; i < POWERS.length; i++) {
            POWERS[i] = multiply(POWERS[i - 1], POWERS[i - 1]);
        }
    }

    private Checksums() {}

    static int of(MemorySegment bytes, int threads, Progress progress) {
        int[] shares = new int[(int) Math.ceilDiv(bytes.byteSize(), BLOCK_BYTES)];
        Parallel.forRanges(threads, bytes.byteSize(), BLOCK_BYTES, (from, to) -> {
            shares[(int) (from / BLOCK_BYTES)] = shareOf(bytes.asSlice(from, to - from), bytes.byteSize() - to);
            progress.advance(to - from);
        });
        int whole = 0;
        for (int share : shares) {
            whole ^= share;
        }
        return whole;
    }

    /**
     * Returns a piece's contribution to the checksum of a range in which {@code following} bytes come after the piece.
     */
    static int shareOf(MemorySegment piece, long following) {
        CRC32C crc = new CRC32C();
        crc.update(piece.asByteBuffer());
        int share = (int) crc.getValue();
        for (; following != 0; following &= following - 1) {
            share = multiply(share, POWERS[Long.numberOfTrailingZeros(following)]);
        }
        return share;
    }

    private static int multiply(int first, int second) {
        int product = 0;
        for (; first != 0; first <<= 1) {
            product ^= (first >> 31) & second;
            second = (second >>> 1) ^ (-(second & 1) & POLYNOMIAL);
        }
        return product;
    }
}
