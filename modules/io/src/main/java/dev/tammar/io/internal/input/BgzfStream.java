package dev.tammar.io.internal.input;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.io.internal.Words;
import dev.tammar.io.internal.bgzf.Bgzf;
import dev.tammar.io.internal.bgzf.BlockInflater;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * Inflates bgzip on several threads.
 *
 * <p>Idea: each block states its size, so the reading thread can cut groups of blocks without inflating them. If
 * ordinary gzip members follow the blocks, as after {@code cat}, the rest is inflated as gzip.
 */
final class BgzfStream extends BlockStream {
    private static final String FORMAT = "bgzip";
    private static final int GROUP_BLOCKS = 8;

    /** More would outrun the one thread that cuts the text into records. */
    private static final int MAX_THREADS = 8;

    private final PeekStream source;
    private final ExecutorService pool;
    private final ArrayDeque<Group> idle = new ArrayDeque<>();
    private final ArrayDeque<Future<Group>> inflating = new ArrayDeque<>();
    private Group current = new Group();
    private boolean lastBlockHeldData;
    private @Nullable GzipStream rest;

    BgzfStream(PeekStream source, int threads) {
        super(source);
        this.source = source;
        int poolSize = Math.clamp(threads, 1, MAX_THREADS);
        this.pool = Executors.newFixedThreadPool(
                poolSize, Thread.ofPlatform().daemon().name("tammar-bgzip").factory());
        for (int i = 0; i <= 2 * poolSize; i++) {
            idle.add(new Group());
        }
    }

    @Override
    @Nullable
    ByteList nextBlock() throws IOException {
        while (rest == null && !idle.isEmpty() && cut(idle.element())) {
            inflating.add(pool.submit(idle.remove()));
        }
        if (!inflating.isEmpty()) {
            idle.add(current);
            current = await(inflating.remove());
            return current.data;
        }
        if (rest == null) {
            if (lastBlockHeldData) {
                throw Damage.noEndBlock();
            }
            rest = new GzipStream(source);
        }
        ByteList data = current.data;
        data.clear();
        data.setSize(rest.readNBytes(data.reserve(Bgzf.MAX_BLOCK_BYTES), 0, Bgzf.MAX_BLOCK_BYTES));
        return data.size() == 0 ? null : data;
    }

    /** Reads the next blocks into a group; false if no block comes next. */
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
            lastBlockHeldData = Words.getInt(blocks.array(), blocks.size() - Integer.BYTES) != 0;
        }
        return group.count > 0;
    }

    private static Group await(Future<Group> future) throws IOException {
        try {
            return future.get();
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        } catch (ExecutionException e) {
            throw e.getCause() instanceof IOException damage ? damage : new IOException(e.getCause());
        }
    }

    @Override
    public void close() throws IOException {
        pool.shutdownNow();
        super.close();
    }

    private static final class Group implements Callable<Group> {
        private final BlockInflater inflater = new BlockInflater();
        private final ByteList blocks = new ByteList();
        private final ByteList data = new ByteList();
        private final int[] starts = new int[GROUP_BLOCKS + 1];
        private int count;

        @Override
        public Group call() throws IOException {
            data.clear();
            for (int i = 0; i < count; i++) {
                if (!inflater.inflate(blocks.array(), starts[i], starts[i + 1], data)) {
                    throw Damage.damaged(FORMAT, "a block does not inflate to its checksum");
                }
            }
            return this;
        }
    }
}
