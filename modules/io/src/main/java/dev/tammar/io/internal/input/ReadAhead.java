package dev.tammar.io.internal.input;

import dev.tammar.core.internal.batch.ByteList;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * Reads a slow stream, such as a decompressor or a pipe, on a background thread, up to a fixed number of blocks ahead
 * of the caller.
 */
final class ReadAhead extends BlockStream implements Runnable {
    private static final int BLOCK_BYTES = 1 << 18;
    private static final int DECOMPRESSOR_BLOCKS = 8;
    private static final int PIPE_BLOCKS = 64;

    private final InputStream source;
    private final BlockingQueue<ByteList> idle = new LinkedBlockingQueue<>();
    private final BlockingQueue<ByteList> full = new LinkedBlockingQueue<>();
    private final ByteList end = new ByteList();
    private final Thread thread = new Thread(this, "tammar-read");
    private ByteList current = new ByteList();
    private volatile @Nullable Throwable failure;

    private ReadAhead(InputStream source) {
        super(source);
        this.source = source;
    }

    static InputStream ofDecompressor(InputStream source) {
        return start(source, DECOMPRESSOR_BLOCKS);
    }

    /**
     * Reads up to 16 MiB ahead of a pipe. One program may be writing the pipes of both mates, and it would deadlock if
     * it blocked on one while tammar waits for the other.
     */
    static InputStream ofPipe(InputStream source) {
        return start(source, PIPE_BLOCKS);
    }

    private static InputStream start(InputStream source, int blocks) {
        ReadAhead ahead = new ReadAhead(source);
        for (int i = 1; i < blocks; i++) {
            ahead.idle.add(new ByteList());
        }
        ahead.thread.setDaemon(true);
        ahead.thread.start();
        return ahead;
    }

    @Override
    public void run() {
        try (source) {
            for (int count = BLOCK_BYTES; count == BLOCK_BYTES; ) {
                ByteList block = idle.take();
                block.clear();
                count = source.readNBytes(block.reserve(BLOCK_BYTES), 0, BLOCK_BYTES);
                block.setSize(count);
                full.add(block);
            }
        } catch (IOException | InterruptedException | RuntimeException | Error e) {
            failure = e;
        } finally {
            full.add(end);
        }
    }

    @Override
    @Nullable
    // The end of the stream is marked by the block "end", compared by identity.
    @SuppressWarnings("ReferenceEquality")
    ByteList nextBlock() throws IOException {
        if (current != end) {
            ByteList next = take();
            idle.add(current);
            current = next;
        }
        if (current != end) {
            return current;
        }
        return switch (failure) {
            case null -> null;
            case IOException e -> throw e;
            case RuntimeException e -> throw e;
            case Error e -> throw e;
            default -> throw new InterruptedIOException("interrupted");
        };
    }

    private ByteList take() throws InterruptedIOException {
        try {
            return full.take();
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        }
    }

    /**
     * Interrupts the background thread, which closes the source. It does not wait, as that thread may be blocked on an
     * idle pipe.
     */
    @Override
    public void close() {
        thread.interrupt();
    }
}
