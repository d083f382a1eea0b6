package dev.tammar.index.internal.file;

import dev.tammar.core.internal.AtomicFile;
import dev.tammar.core.internal.Failures;
import dev.tammar.core.internal.Sizes;
import dev.tammar.core.internal.work.Background;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Writes an index to its file, and has the disk keep up meanwhile, so that the commit has little left to wait for. */
public final class FileTarget implements ImageWriter.Target, AutoCloseable {
    private static final long SYNC_BYTES = 16 * Sizes.MIB;

    private final AtomicFile file;
    private @Nullable Background sync;
    private long unsynced;

    public FileTarget(AtomicFile file) {
        this.file = file;
    }

    @Override
    public synchronized void write(long offset, MemorySegment bytes) {
        try {
            for (ByteBuffer buffer = bytes.asByteBuffer(); buffer.hasRemaining(); ) {
                file.channel().write(buffer, offset + buffer.position());
            }
        } catch (IOException e) {
            throw Failures.writing(file.target(), e);
        }
        unsynced += bytes.byteSize();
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
