package dev.tammar.api;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The destination of a job's result: a file, a stream or standard output. */
public final class Output {
    private final @Nullable Path file;
    private final @Nullable OutputStream stream;
    private final String name;

    private Output(@Nullable Path file, @Nullable OutputStream stream, String name) {
        this.file = file;
        this.stream = stream;
        this.name = name;
    }

    /** Writes to a file, which appears complete or not at all. A path to a pipe or a device is written directly. */
    public static Output toFile(Path file) {
        return new Output(file, null, file.toString());
    }

    /** Writes to a stream, which the job flushes and leaves open. Error messages call it {@code name}. */
    public static Output toStream(OutputStream stream, String name) {
        return new Output(null, stream, name);
    }

    /** Writes to the process's standard output. It bypasses {@code System.out}, which would hide a failed write. */
    public static Output toStandardOutput() {
        return toStream(new FileOutputStream(FileDescriptor.out), "standard output");
    }

    /** Returns the path if this output was made by {@link #toFile}, and otherwise empty. */
    public Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    /** Returns the stream, or empty if this output was made by {@link #toFile}. */
    public Optional<OutputStream> stream() {
        return Optional.ofNullable(stream);
    }

    /** Returns the name that messages use for this output. */
    public String name() {
        return name;
    }
}
