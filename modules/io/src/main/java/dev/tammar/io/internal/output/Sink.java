package dev.tammar.io.internal.output;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.AtomicFile;
import dev.tammar.core.internal.Failures;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.memory.PageCache;
import dev.tammar.io.internal.input.Input;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.Pipe;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A command's output: a file, a pipe or standard output. Only {@link #expect} is thread-safe.
 *
 * <p>A regular file is written under a temporary name, and appears complete at {@link #commit} or not at all. If the
 * path is a symbolic link, its target is written. Standard output, devices and pipes are written directly. Every failed
 * write throws.
 */
public final class Sink implements AutoCloseable {
    private static final List<String> STANDARD_OUTPUT = List.of("-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1");
    private static final int BUFFER_BYTES = 1 << 17;
    private static final int MAX_LINKS = 40;
    private static final long FULL_PIPE_PAUSE_NANOS = 1_000_000;

    /** One writing thread keeps up with this many workers, so pages are loaded ahead only if there are more. */
    static final int THREADS_PER_WRITER = 4;

    private final String name;
    private final WritableByteChannel channel;
    private final boolean ownsChannel;
    private final @Nullable AtomicFile file;
    private final @Nullable Path path;
    private final @Nullable PageCache pages;
    private final AtomicLong expected = new AtomicLong();
    private final Set<Thread> announcers = ConcurrentHashMap.newKeySet();
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(BUFFER_BYTES);
    private @Nullable BgzipChannel compressor;
    private long position;

    private Sink(String name, WritableByteChannel channel, boolean ownsChannel) {
        this.name = name;
        this.channel = channel;
        this.ownsChannel = ownsChannel;
        this.file = null;
        this.path = null;
        this.pages = null;
    }

    private Sink(Path path, AtomicFile file) {
        this.name = path.toString();
        this.channel = file.channel();
        this.ownsChannel = false;
        this.file = file;
        this.path = path;
        this.pages = new PageCache(file);
    }

    /**
     * Opens {@code path}, or standard output if it is null or {@code -}. A path that is one of the {@code inputs} is
     * refused.
     */
    public static Sink open(@Nullable Path path, List<Path> inputs) {
        if (path == null || STANDARD_OUTPUT.contains(path.toString())) {
            return standardOutput();
        }
        refuseToOverwrite(path, inputs);
        try {
            Path target = followLinks(path);
            if (STANDARD_OUTPUT.contains(target.toString())) {
                return standardOutput();
            }
            if (!Files.isDirectory(target)
                    && (isDescriptor(target) || (Files.exists(target) && !Files.isRegularFile(target)))) {
                return new Sink(path.toString(), FileChannel.open(path, StandardOpenOption.APPEND), true);
            }
            return new Sink(path, AtomicFile.create(target));
        } catch (IOException e) {
            throw Failures.writing(path, e);
        }
    }

    private static Sink standardOutput() {
        return new Sink("standard output", new FileOutputStream(FileDescriptor.out).getChannel(), false);
    }

    /**
     * Opens a file whose name tammar chose, such as a BAM's index. A symbolic link of that name is replaced, and its
     * target is left alone.
     */
    public static Sink replacing(Path path) {
        return new Sink(path, AtomicFile.create(path));
    }

    /** Wraps a stream, which is left open when the sink is closed. Error messages call it {@code name}. */
    public static Sink of(String name, OutputStream stream) {
        return new Sink(name, Channels.newChannel(stream), false);
    }

    /** Throws if {@code output} is the same regular file as one of the inputs, even under another name. */
    public static void refuseToOverwrite(Path output, List<Path> inputs) {
        try {
            for (Path input : inputs) {
                Path source = input.toString().equals(Input.STANDARD_INPUT) ? Path.of("/dev/stdin") : input;
                if (Files.isRegularFile(output) && Files.exists(source) && Files.isSameFile(output, source)) {
                    throw new TammarException(
                            output + ": it is also an input, and would be overwritten; name another output");
                }
            }
        } catch (IOException e) {
            throw Failures.writing(output, e);
        }
    }

    /** Follows a chain of symbolic links to its last path, which need not exist yet. */
    public static Path followLinks(Path path) throws IOException {
        Path target = path;
        for (int links = 0; Files.isSymbolicLink(target) && !isDescriptor(target); links++) {
            if (links == MAX_LINKS) {
                throw new IOException("too many levels of symbolic links");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        return target;
    }

    /**
     * Whether the path, such as {@code /dev/fd/3}, names a file that the shell already has open. It must be written in
     * place, as the shell would not see a file renamed over it.
     */
    private static boolean isDescriptor(Path path) {
        return path.startsWith("/dev/fd") || path.startsWith("/proc");
    }

    /**
     * Turns on bgzip compression if the output is a regular file whose name ends in {@code .gz} or {@code .bgz}. Call
     * it before writing.
     */
    public Sink compressedIfNamedSo() {
        if (file != null && (name.endsWith(".gz") || name.endsWith(".bgz"))) {
            compressor = new BgzipChannel(channel);
        }
        return this;
    }

    public boolean isCompressed() {
        return compressor != null;
    }

    public String name() {
        return name;
    }

    /** Returns the path as the user gave it, or empty if the output is not a regular file. */
    public Optional<Path> file() {
        return Optional.ofNullable(path);
    }

    /**
     * Returns the default folder for scratch files: the output's folder if it is a regular file, and otherwise the
     * system's temporary folder.
     */
    public Path scratchFolder() {
        return file().map(output -> output.toAbsolutePath().getParent()).orElseGet(Sink::systemScratchFolder);
    }

    public static Path systemScratchFolder() {
        String system = Objects.requireNonNullElse(System.getenv("TMPDIR"), "");
        return Path.of(system.isEmpty() ? System.getProperty("java.io.tmpdir") : system);
    }

    /** Returns the number of bytes written so far, before any compression. */
    public long position() {
        return position;
    }

    /**
     * Announces that {@code bytes} more bytes will be written. If many threads fill a large file, the caller brings
     * those pages into the page cache now, which saves the one writing thread that work. Any thread may call this.
     */
    public void expect(long bytes) {
        long end = expected.addAndGet(bytes);
        announcers.add(Thread.currentThread());
        if (pages != null
                && compressor == null
                && end >= PageCache.LEAST_FILE_BYTES
                && announcers.size() > THREADS_PER_WRITER) {
            pages.load(end - bytes, end);
        }
    }

    public void write(ByteList bytes) {
        write(bytes.array(), 0, bytes.size());
    }

    public void write(byte[] bytes) {
        write(bytes, 0, bytes.length);
    }

    public void write(byte[] bytes, int from, int to) {
        for (int at = from; at < to; ) {
            int count = Math.min(to - at, buffer.remaining());
            buffer.put(bytes, at, count);
            at += count;
            if (!buffer.hasRemaining()) {
                flush();
            }
        }
        position += to - from;
    }

    /**
     * Writes BGZF blocks that other threads have already compressed. The output must be one that {@link #isCompressed}.
     */
    public void writeBlocks(ByteList blocks) {
        flush();
        try {
            Objects.requireNonNull(compressor).writeBlocks(blocks);
        } catch (IOException e) {
            throw Failures.writing(name, e);
        }
    }

    /** Writes the buffered bytes to the file or pipe. */
    public void flush() {
        buffer.flip();
        try {
            if (compressor != null) {
                compressor.write(buffer);
            }
            while (buffer.hasRemaining()) {
                // The parent process may have left standard output non-blocking, so wait if the pipe is full.
                if (channel.write(buffer) == 0) {
                    LockSupport.parkNanos(FULL_PIPE_PAUSE_NANOS);
                }
            }
        } catch (IOException e) {
            throw isClosedPipe(e) ? new ClosedPipeException(name, e) : Failures.writing(name, e);
        } finally {
            buffer.clear();
        }
    }

    /**
     * Whether the failure is a broken pipe (EPIPE). Java reports that only as a localised message, so this breaks a
     * pipe on purpose and compares the two messages.
     */
    private static boolean isClosedPipe(IOException failure) {
        try {
            Pipe pipe = Pipe.open();
            pipe.source().close();
            try (Pipe.SinkChannel broken = pipe.sink()) {
                broken.write(ByteBuffer.allocate(1));
                return false;
            }
        } catch (IOException brokenPipe) {
            return Objects.equals(brokenPipe.getMessage(), failure.getMessage());
        }
    }

    /**
     * Flushes the output, and gives a regular file its final name. A file that is closed without this call is
     * discarded.
     */
    public void commit() {
        flush();
        if (compressor != null) {
            try {
                compressor.finish();
            } catch (IOException e) {
                throw Failures.writing(name, e);
            }
        }
        if (file != null) {
            if (compressor == null) {
                file.truncate(position);
            }
            file().ifPresent(OldIndexes::remove);
            file.commit();
        }
    }

    @Override
    public void close() {
        if (file != null) {
            file.close();
        } else if (ownsChannel) {
            try {
                channel.close();
            } catch (IOException e) {
                throw Failures.writing(name, e);
            }
        }
    }
}
