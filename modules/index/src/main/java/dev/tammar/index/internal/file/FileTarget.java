package dev.tammar.index.internal.file;

import dev.tammar.core.internal.AtomicFile;
import dev.tammar.core.internal.Failures;
import dev.tammar.core.internal.Sizes;
import dev.tammar.core.internal.memory.PageCache;
import dev.tammar.core.internal.work.Background;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Writes an index to its file, and syncs it to disk in the background, so that the final sync has little left to do.
 */
public final class FileTarget implements ImageWriter.Target, AutoCloseable {
    private static final long LEAST_SYNC_BYTES = 16 * Sizes.MIB;

    /** The most background syncs for one file. Each is costly, because the writes are scattered over the whole file. */
    private static final int MOST_SYNCS = 24;

    private final AtomicFile file;
    private final long fileBytes;
    private final PageCache pages;
    private @Nullable Background sync;
    private long unsynced;

    public FileTarget(AtomicFile file, long fileBytes) {
        this.file = file;
        this.fileBytes = fileBytes;
        pages = new PageCache(file);
        if (fileBytes >= PageCache.LEAST_FILE_BYTES) {
            // Extend the file to its padded length by writing its last byte, as PageCache.load requires.
            writeBytes(PageCache.paddedLength(fileBytes) - 1, ByteBuffer.allocate(1));
        }
    }

    @Override
    public void write(long offset, MemorySegment bytes) {
        if (fileBytes >= PageCache.LEAST_FILE_BYTES) {
            pages.load(offset, offset + bytes.byteSize());
        }
        writeBytes(offset, bytes.asByteBuffer());
        syncIfDue(bytes.byteSize());
    }

    private void writeBytes(long offset, ByteBuffer bytes) {
        try {
            while (bytes.hasRemaining()) {
                file.channel().write(bytes, offset + bytes.position());
            }
        } catch (IOException e) {
            throw Failures.writing(file.target(), e);
        }
    }

    private synchronized void syncIfDue(long written) {
        unsynced += written;
        if (unsynced >= Math.max(LEAST_SYNC_BYTES, fileBytes / MOST_SYNCS) && (sync == null || !sync.isRunning())) {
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

    /**
     * Waits for the background sync and throws if it failed. The system reports a lost write only once, so no failure
     * may be ignored.
     */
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
        file.truncate(fileBytes);
    }
}
