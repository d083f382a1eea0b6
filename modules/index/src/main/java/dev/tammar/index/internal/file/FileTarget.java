package dev.tammar.index.internal.file;

import dev.tammar.core.internal.AtomicFile;
import dev.tammar.core.internal.Failures;
import dev.tammar.core.internal.Sizes;
import dev.tammar.core.internal.memory.OffHeapArray;
import dev.tammar.core.internal.work.Background;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Writes an index to its file, and has the disk keep up meanwhile, so that the commit has little left to wait for. */
public final class FileTarget implements ImageWriter.Target, AutoCloseable {
    private static final long SYNC_BYTES = 16 * Sizes.MIB;
    private static final long STRETCH_BYTES = 4 * Sizes.MIB;

    private final AtomicFile file;
    private final long fileBytes;

    /** By stretch of the file, whether it has been given its pages. Each is its own lock. */
    private final AtomicBoolean[] isPaged;

    private @Nullable Background sync;
    private long unsynced;

    public FileTarget(AtomicFile file, long fileBytes) {
        this.file = file;
        this.fileBytes = fileBytes;
        isPaged = new AtomicBoolean[(int) Math.ceilDiv(fileBytes, STRETCH_BYTES)];
        Arrays.setAll(isPaged, _ -> new AtomicBoolean(fileBytes < IndexImage.HUGE_PAGES_FROM));
        write(fileBytes - 1, MemorySegment.ofArray(new byte[1]));
    }

    @Override
    public void write(long offset, MemorySegment bytes) {
        for (long at = offset - offset % STRETCH_BYTES; at < offset + bytes.byteSize(); at += STRETCH_BYTES) {
            ensurePaged(at);
        }
        try {
            for (ByteBuffer buffer = bytes.asByteBuffer(); buffer.hasRemaining(); ) {
                file.channel().write(buffer, offset + buffer.position());
            }
        } catch (IOException e) {
            throw Failures.writing(file.target(), e);
        }
        keepUp(bytes.byteSize());
    }

    /** Scattered writes would leave the file cached in small pages, which are slower to map reads from. */
    private void ensurePaged(long offset) {
        AtomicBoolean stretch = isPaged[(int) (offset / STRETCH_BYTES)];
        synchronized (stretch) {
            if (!stretch.getAndSet(true)) {
                try (Arena arena = Arena.ofConfined()) {
                    long bytes = Math.min(STRETCH_BYTES, fileBytes - offset);
                    OffHeapArray.cacheInHugePages(
                            file.channel().map(FileChannel.MapMode.READ_ONLY, offset, bytes, arena));
                } catch (IOException _) {
                    // A file that cannot be mapped can still be written.
                }
            }
        }
    }

    private synchronized void keepUp(long written) {
        unsynced += written;
        if (unsynced >= SYNC_BYTES && (sync == null || !sync.isRunning())) {
            endSync();
            unsynced = 0;
            sync = new Background(this::force);
        }
    }

    private void force() {
        try {
            file.channel().force(false);
        } catch (IOException e) {
            throw Failures.writing(file.target(), e);
        }
    }

    /** The system reports a lost write to one sync only, so every sync's failure counts. */
    private void endSync() {
        Background last = sync;
        sync = null;
        if (last != null) {
            last.close();
        }
    }

    @Override
    public synchronized void close() {
        endSync();
    }
}
