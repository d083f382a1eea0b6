package dev.tammar.index.internal.file;

import dev.tammar.core.internal.memory.IntArray;
import java.lang.foreign.MemorySegment;

/**
 * Computes the checksum of each 4 KB block of an index section. The bytes may arrive in any order, from any thread.
 *
 * <p>Each checksum is stored XORed with that of the whole section, which is in the header. So a block from a different
 * index fails the check, even if its stored checksum was copied with it.
 */
final class BlockChecksums implements AutoCloseable {
    /** The size of a block. It is one page, so that verifying what a job reads costs almost no extra disk reads. */
    static final int BLOCK_BYTES = 4096;

    private final long paddedBytes;
    private final IntArray checksums;

    BlockChecksums(long sectionBytes) {
        paddedBytes = Header.padded(sectionBytes);
        checksums = IntArray.allocate(blocksOf(sectionBytes));
    }

    static long blocksOf(long sectionBytes) {
        return Math.ceilDiv(sectionBytes, BLOCK_BYTES);
    }

    /** Adds the bytes {@code piece}, which lie at {@code offset} in the section. */
    void add(long offset, MemorySegment piece) {
        long end = offset + piece.byteSize();
        for (long from = offset; from < end; ) {
            long block = from / BLOCK_BYTES;
            long blockEnd = Math.min((block + 1) * BLOCK_BYTES, paddedBytes);
            long to = Math.min(blockEnd, end);
            int share = Checksums.shareOf(piece.asSlice(from - offset, to - from), blockEnd - to);
            if (to - from == BLOCK_BYTES) {
                checksums.set(block, share);
            } else {
                addShare(block, share);
            }
            from = to;
        }
    }

    private synchronized void addShare(long block, int share) {
        checksums.set(block, checksums.get(block) ^ share);
    }

    /** Returns the checksums to store. Call this after all bytes have been added. */
    IntArray finish(int sectionChecksum) {
        for (long block = 0; block < checksums.length(); block++) {
            checksums.set(block, checksums.get(block) ^ sectionChecksum);
        }
        return checksums;
    }

    @Override
    public void close() {
        checksums.close();
    }
}
