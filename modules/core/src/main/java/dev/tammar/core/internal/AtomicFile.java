package dev.tammar.core.internal;

import dev.tammar.core.TammarException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;

/**
 * An output file that appears under its final name only when it is complete.
 *
 * <p>It is written under a temporary name in the same folder, then synced and renamed. Closing it without a commit, or
 * a shutdown of the JVM (SIGTERM, SIGINT), removes the temporary file.
 */
public final class AtomicFile implements AutoCloseable {
    private static final Set<Path> UNFINISHED = ConcurrentHashMap.newKeySet();

    /** Set once the JVM shuts down. Threads that are still running must then create no more temporary files. */
    private static boolean shuttingDown;

    static {
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(AtomicFile::discardAll));
        } catch (IllegalStateException _) {
            shuttingDown = true;
        }
    }

    private final Path target;
    private final Path temporary;
    private final FileChannel channel;

    private AtomicFile(Path target, Path temporary) throws IOException {
        this.target = target;
        this.temporary = temporary;
        this.channel = FileChannel.open(
                temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.READ, StandardOpenOption.WRITE);
        try {
            // Keep the permissions of the file being replaced, so that a private file stays private.
            Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
        } catch (IOException | UnsupportedOperationException _) {
            // The target does not exist yet, or its file system has no POSIX permissions.
        }
    }

    public static synchronized AtomicFile create(Path target) {
        if (shuttingDown) {
            throw new TammarException(target + ": not written, as the process is being stopped");
        }
        if (Files.isDirectory(target)) {
            throw new TammarException(target + ": cannot write: it is a folder; name a file");
        }
        String tag = Long.toHexString(ThreadLocalRandom.current().nextLong());
        Path temporary = target.resolveSibling(".tammar-" + tag + ".part");
        UNFINISHED.add(temporary);
        try {
            return new AtomicFile(target, temporary);
        } catch (IOException e) {
            UNFINISHED.remove(temporary);
            throw Failures.writing(target, e);
        }
    }

    public Path target() {
        return target;
    }

    public FileChannel channel() {
        return channel;
    }

    public void truncate(long length) {
        try {
            channel.truncate(length);
        } catch (IOException e) {
            throw Failures.writing(target, e);
        }
    }

    /** Syncs the file to disk and renames it to its final name, replacing any existing file. */
    public void commit() {
        try {
            channel.force(true);
            channel.close();
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
            UNFINISHED.remove(temporary);
        } catch (IOException e) {
            throw Failures.writing(target, e);
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw Failures.writing(target, e);
        } finally {
            discard(temporary);
        }
    }

    private static synchronized void discardAll() {
        shuttingDown = true;
        UNFINISHED.forEach(AtomicFile::discard);
    }

    private static synchronized void discard(Path temporary) {
        if (UNFINISHED.remove(temporary)) {
            temporary.toFile().delete();
        }
    }
}
