package dev.tammar.index.internal.file;

import dev.tammar.core.internal.memory.OffHeapArray;
import dev.tammar.core.internal.memory.ReadGuard;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.zip.CRC32C;

/**
 * Checks each block of a section against its {@linkplain BlockChecksums checksum} before a job first reads it.
 *
 * <p>Cost: a microsecond for each block that is touched, and a method call for each read. Once a job has touched a
 * quarter of the blocks, the rest are checked at once and the guard removes itself.
 */
final class BlockGuard implements ReadGuard {
    private static final int SHARE_BEFORE_ALL = 4;

    /** The size of each buffer in {@code windows}, since one {@link ByteBuffer} cannot hold 2 GB. */
    private static final int WINDOW_BYTES = 1 << 30;

    private final OffHeapArray array;

    /**
     * The section's bytes as buffers. Short jobs run mostly in the interpreter, where buffers are far faster than
     * segments.
     */
    private final ByteBuffer[] windows;

    private final ByteBuffer stored;
    private final int sectionChecksum;
    private final Supplier<DamagedIndexException> damage;
    private final long blocks;
    private final AtomicLong blocksChecked = new AtomicLong();

    /** One bit for each verified block. If threads race and a bit is lost, the block is only verified again. */
    private final int[] checked;

    /**
     * Creates a guard for {@code array}.
     *
     * @param section the array's bytes, with their padding
     * @param stored the stored checksums of the section's blocks
     */
    BlockGuard(
            OffHeapArray array,
            MemorySegment section,
            MemorySegment stored,
            int sectionChecksum,
            Supplier<DamagedIndexException> damage) {
        this.array = array;
        windows = new ByteBuffer[(int) Math.ceilDiv(section.byteSize(), WINDOW_BYTES)];
        for (int window = 0; window < windows.length; window++) {
            long start = (long) window * WINDOW_BYTES;
            windows[window] = section.asSlice(start, Math.min(WINDOW_BYTES, section.byteSize() - start))
                    .asByteBuffer();
        }
        this.stored = stored.asByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
        this.sectionChecksum = sectionChecksum;
        this.damage = damage;
        blocks = BlockChecksums.blocksOf(section.byteSize());
        checked = new int[Math.toIntExact(Math.ceilDiv(blocks, Integer.SIZE))];
    }

    @Override
    public void check(long from, long to) {
        for (long block = from / BlockChecksums.BLOCK_BYTES; block * BlockChecksums.BLOCK_BYTES < to; block++) {
            if (!isChecked(block)) {
                checkBlock(block);
                if (blocksChecked.incrementAndGet() == blocks / SHARE_BEFORE_ALL) {
                    checkTheRest();
                }
            }
        }
    }

    private void checkTheRest() {
        for (long block = 0; block < blocks; block++) {
            if (!isChecked(block)) {
                checkBlock(block);
            }
        }
        array.guard(null);
    }

    private boolean isChecked(long block) {
        return (checked[(int) (block / Integer.SIZE)] & bitOf(block)) != 0;
    }

    private static int bitOf(long block) {
        return 1 << (int) (block % Integer.SIZE);
    }

    private void checkBlock(long block) {
        long start = block * BlockChecksums.BLOCK_BYTES;
        ByteBuffer window = windows[(int) (start / WINDOW_BYTES)];
        int offset = (int) (start % WINDOW_BYTES);
        CRC32C crc = new CRC32C();
        crc.update(window.slice(offset, Math.min(BlockChecksums.BLOCK_BYTES, window.capacity() - offset)));
        if (((int) crc.getValue() ^ sectionChecksum) != stored.getInt((int) block * Integer.BYTES)) {
            throw damage.get();
        }
        checked[(int) (block / Integer.SIZE)] |= bitOf(block);
    }
}
