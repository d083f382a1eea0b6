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
 * Loads the pages of a new output file into the operating system's page cache before they are written. Any thread may
 * call this.
 *
 * <p>Linux lets only one thread at a time write to a local file, and a write spends most of its time allocating pages.
 * This class allocates them on all threads instead. It also gets huge pages, which make an index quicker to map later.
 */
public final class PageCache {
    /**
     * The smallest file that is worth preloading. For a smaller one, looking up the file system costs more than it
     * saves.
     */
    public static final long LEAST_FILE_BYTES = 64 * Sizes.MIB;

    private static final long STRETCH_BYTES = 2 * Sizes.MIB;

    /**
     * The file systems on which pages are preloaded. A network file system would fetch the empty pages from its server.
     */
    private static final Set<String> LOCAL_TYPES = Set.of("ext4", "xfs");

    private final AtomicFile file;
    private final Map<Long, Boolean> cachedStretches = new ConcurrentHashMap<>();
    private @Nullable Boolean isLocal;

    public PageCache(AtomicFile file) {
        this.file = file;
    }

    /**
     * Returns the length to which {@link #load} may grow a file of {@code bytes} bytes. The caller truncates the
     * excess.
     */
    public static long paddedLength(long bytes) {
        return Math.ceilDiv(bytes, STRETCH_BYTES) * STRETCH_BYTES;
    }

    /**
     * Tries to load the byte range {@code [from, to)} into the page cache, and extends the file if it is shorter.
     * Extending is safe beside appends, which take the same lock. A caller that writes at given offsets takes no lock,
     * so it must first extend the file to its {@link #paddedLength}.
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
            // Preloading is optional. If the file cannot be written either, the write will report the error.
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
