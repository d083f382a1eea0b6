package dev.tammar.index.internal.file;

import dev.tammar.core.internal.memory.IntArray;
import java.lang.foreign.MemorySegment;

/**
 * Makes the checksums of a section's blocks, from pieces that come in any order and from any thread.
 *
 * <p>Each is stored XORed with the checksum of the whole section, which the header has. So the blocks of another index
 * fail, even if their stored checksums came with them.
 */
final class BlockChecksums implements AutoCloseable {
    /** A page, so that checking what a job reads takes little more from the disk. */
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

    /** Takes the bytes that lie at an offset in the section. */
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

    /** Once all bytes are added: the values to store. */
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
