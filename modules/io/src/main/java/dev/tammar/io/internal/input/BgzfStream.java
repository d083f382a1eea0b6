package dev.tammar.io.internal.input;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.io.internal.OrderedPool;
import dev.tammar.io.internal.Words;
import dev.tammar.io.internal.bgzf.Bgzf;
import dev.tammar.io.internal.bgzf.BlockInflater;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Decompresses bgzip (BGZF) data on several threads.
 *
 * <p>Idea: each block states its own size, so the reading thread can hand out groups of blocks without decompressing
 * them. If ordinary gzip follows the blocks, as it may after {@code cat}, the rest is decompressed as gzip.
 */
final class BgzfStream extends BlockStream {
    private static final String FORMAT = "bgzip";
    private static final int GROUP_BLOCKS = 8;
    private static final int READ_BYTES = 1 << 17;

    /**
     * The most threads used. More would decompress faster than the one thread that splits the text into records can
     * read.
     */
    private static final int MAX_THREADS = 8;

    private final PeekStream source;
    private final GzipEnd end;
    private final ArrayDeque<Group> idle = new ArrayDeque<>();
    private final OrderedPool<Group> inflating;
    private Group current = new Group();
    private @Nullable GzipStream rest;

    BgzfStream(PeekStream source, GzipEnd end, int threads) {
        super(source);
        this.source = new PeekStream(new BufferedInputStream(source, READ_BYTES));
        this.end = end;
        this.inflating = new OrderedPool<>(Math.clamp(threads, 1, MAX_THREADS));
    }

    @Override
    @Nullable
    ByteList nextBlock() throws IOException {
        idle.push(current);
        while (rest == null && !inflating.isFull()) {
            Group group = idle.isEmpty() ? new Group() : idle.pop();
            if (!cut(group)) {
                idle.push(group);
                break;
            }
            inflating.submit(group);
        }
        current = inflating.isEmpty() ? idle.pop() : inflating.take();
        if (current.count > 0) {
            if (!current.intact) {
                throw Damage.damaged(FORMAT, "a block fails its checksum");
            }
            return current.data;
        }
        if (rest == null) {
            rest = new GzipStream(source, end);
        }
        ByteList data = current.data;
        data.clear();
        data.setSize(rest.readNBytes(data.reserve(Bgzf.MAX_BLOCK_BYTES), 0, Bgzf.MAX_BLOCK_BYTES));
        return data.size() == 0 ? null : data;
    }

    /** Reads the next compressed blocks into {@code group}. Returns false if no BGZF block comes next. */
    private boolean cut(Group group) throws IOException {
        ByteList blocks = group.blocks;
        blocks.clear();
        for (group.count = 0; group.count < GROUP_BLOCKS; group.count++) {
            int size = Bgzf.blockSize(source.peek(Bgzf.HEADER_BYTES));
            if (size < 0) {
                break;
            }
            if (size < Bgzf.HEADER_BYTES + Bgzf.TRAILER_BYTES) {
                throw Damage.damaged(FORMAT, "a block is too short");
            }
            if (source.readNBytes(blocks.reserve(size), blocks.size(), size) < size) {
                throw Damage.truncated(FORMAT);
            }
            blocks.setSize(blocks.size() + size);
            group.starts[group.count + 1] = blocks.size();
            end.lastBlockBytes = Words.getInt(blocks.array(), blocks.size() - Integer.BYTES);
        }
        return group.count > 0;
    }

    @Override
    public void close() throws IOException {
        inflating.close();
        super.close();
    }

    private static final class Group implements Supplier<Group> {
        private final BlockInflater inflater = new BlockInflater();
        private final ByteList blocks = new ByteList();
        private final ByteList data = new ByteList();
        private final int[] starts = new int[GROUP_BLOCKS + 1];
        private int count;
        private boolean intact;

        @Override
        public Group get() {
            data.clear();
            intact = true;
            for (int i = 0; intact && i < count; i++) {
                intact = inflater.inflate(blocks.array(), starts[i], starts[i + 1], data);
            }
            return this;
        }
    }
}
