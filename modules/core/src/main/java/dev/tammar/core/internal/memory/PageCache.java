package dev.tammar.core.internal.memory;

import dev.tammar.core.internal.AtomicFile;
import dev.tammar.core.internal.Sizes;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Brings the pages of a new file into the system's cache ahead of the writes. Any thread may call this.
 *
 * <p>Linux lets one thread at a time write to a local file, and most of a write's time goes on getting its pages. This
 * gets them on all threads, and as huge pages, which scattered writes would not get and an index is quicker to map from.
 */
public final class PageCache {
    /** A smaller file gains less than it costs to ask where it is. */
    public static final long LEAST_FILE_BYTES = 64 * Sizes.MIB;

    private static final long STRETCH_BYTES = 2 * Sizes.MIB;

    /** A network file system would fetch the zeros from its server. */
    private static final Set<String> LOCAL_TYPES = Set.of("ext4", "xfs");

    private final AtomicFile file;
    private final Map<Long, Boolean> cachedStretches = new ConcurrentHashMap<>();
    private @Nullable Boolean isLocal;

    public PageCache(AtomicFile file) {
        this.file = file;
    }

    /** The length that a file may have once so many of its bytes are cached. The caller cuts off what it does not use. */
    public static long paddedLength(long bytes) {
        return Math.ceilDiv(bytes, STRETCH_BYTES) * STRETCH_BYTES;
    }

    /**
     * A hint only. It lengthens a file that ends before the range does, under the lock that the channel takes to append. Writes
     * at positions take no lock, so a caller that makes them must first give the file its {@link #paddedLength}.
     */
    public void load(long from, long to) {
        for (long stretch = from / STRETCH_BYTES; stretch * STRETCH_BYTES < to; stretch++) {
            cachedStretches.computeIfAbsent(stretch, this::loadStretch);
        }
    }

    private boolean loadStretch(long stretch) {
        try (Arena arena = Arena.ofConfined()) {
            if (isLocal()) {
                MemorySegment pages = file.channel()
                        .map(FileChannel.MapMode.READ_WRITE, stretch * STRETCH_BYTES, STRETCH_BYTES, arena);
                Libc.adviseHugePages(pages.address(), STRETCH_BYTES);
                Libc.advisePopulate(pages.address(), STRETCH_BYTES);
            }
            return true;
        } catch (IOException _) {
            // If the file cannot be written either, the write will say so.
            return false;
        }
    }

    private synchronized boolean isLocal() throws IOException {
        if (isLocal == null) {
            isLocal = false;
            isLocal = LOCAL_TYPES.contains(
                    Files.getFileStore(file.target().toAbsolutePath().resolveSibling("."))
                            .type());
        }
        return isLocal;
    }
}
