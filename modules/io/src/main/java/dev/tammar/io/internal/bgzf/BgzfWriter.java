package dev.tammar.io.internal.bgzf;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.io.internal.OrderedPool;
import java.util.ArrayDeque;
import java.util.function.Supplier;

/**
 * Compresses a stream of records as BGZF on several threads. Whole records are gathered into groups of about four
 * blocks. Each group starts a new block, and is compressed by one thread.
 */
public final class BgzfWriter implements AutoCloseable {
    private static final int GROUP_BYTES = 4 * Bgzf.BLOCK_DATA_BYTES;

    /** Receives each group's records and their compressed blocks, in order, on the thread that adds records. */
    @FunctionalInterface
    public interface Receiver {
        void accept(ByteList records, ByteList blocks);
    }

    private final int level;
    private final Receiver receiver;
    private final OrderedPool<Group> deflating;
    private final ArrayDeque<Group> idle = new ArrayDeque<>();
    private Group current;

    public BgzfWriter(int level, int threads, Receiver receiver) {
        this.level = level;
        this.receiver = receiver;
        this.deflating = new OrderedPool<>(threads);
        this.current = new Group(level);
    }

    /** Returns the buffer to which the caller must append the next record, of {@code size} bytes. */
    public ByteList nextRecord(int size) {
        if (current.records.size() + size > GROUP_BYTES) {
            submit();
        }
        return current.records;
    }

    /** Compresses all records added so far, and passes them to the receiver. */
    public void flush() {
        submit();
        while (!deflating.isEmpty()) {
            deliver();
        }
    }

    private void submit() {
        deflating.submit(current);
        if (deflating.isFull()) {
            deliver();
        }
        current = idle.isEmpty() ? new Group(level) : idle.pop();
    }

    private void deliver() {
        Group group = deflating.take();
        receiver.accept(group.records, group.blocks);
        group.records.clear();
        group.blocks.clear();
        idle.push(group);
    }

    @Override
    public void close() {
        deflating.close();
    }

    private static final class Group implements Supplier<Group> {
        private final ByteList records = new ByteList();
        private final ByteList blocks = new ByteList();
        private final BlockDeflater deflater;

        Group(int level) {
            deflater = new BlockDeflater(level);
        }

        @Override
        public Group get() {
            deflater.deflate(records, blocks);
            return this;
        }
    }
}
