package dev.tammar.io.internal.input;

import dev.tammar.core.internal.batch.ByteList;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A stream whose bytes are made a block at a time. */
abstract class BlockStream extends BulkStream {
    private ByteList block = new ByteList();
    private int position;
    private boolean ended;

    BlockStream(Closeable source) {
        super(source);
    }

    /** The next block, which may be empty, or null at the end. The block before it is no longer read. */
    abstract @Nullable ByteList nextBlock() throws IOException;

    @Override
    final int readSome(byte[] target, int offset, int length) throws IOException {
        while (!ended && position == block.size()) {
            ByteList next = nextBlock();
            ended = next == null;
            block = next == null ? block : next;
            position = 0;
        }
        if (ended) {
            return -1;
        }
        int count = Math.min(length, block.size() - position);
        System.arraycopy(block.array(), position, target, offset, count);
        position += count;
        return count;
    }
}
