package dev.tammar.core.internal.sort;

import dev.tammar.core.internal.batch.ByteList;

/** Stores sorted runs uncompressed, for entries that are not worth compressing. */
record PlainRunFile(ScratchFile file, ByteList block) implements RunFile {
    private static final int BLOCK_BYTES = 1 << 14;

    @Override
    public ByteList nextEntry(int bytes) {
        if (block.size() + bytes > BLOCK_BYTES) {
            endRun();
        }
        return block;
    }

    @Override
    public long endRun() {
        file.append(block.array(), block.size());
        block.clear();
        return file.size();
    }

    @Override
    public long readBlock(long offset, long runEnd, ByteList target) {
        int count = (int) Math.min(BLOCK_BYTES, runEnd - offset);
        target.setSize(target.size() + file.read(offset, target.reserve(count), target.size(), count));
        return offset + count;
    }

    @Override
    public void close() {
        file.close();
    }
}
