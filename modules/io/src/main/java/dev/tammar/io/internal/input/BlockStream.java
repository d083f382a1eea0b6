package dev.tammar.io.internal.input;

import dev.tammar.core.internal.batch.ByteList;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** An input stream whose subclass produces the bytes one block at a time. */
abstract class BlockStream extends BulkStream {
    private ByteList block = new ByteList();
    private int position;
    private boolean ended;

    BlockStream(Closeable source) {
        super(source);
    }

    /** Returns the next block, which may be empty, or null at the end. The previous block's buffer may be reused. */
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
