package dev.tammar.api;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where a job's result goes. */
public final class Output {
    private final @Nullable Path file;
    private final @Nullable OutputStream stream;
    private final String name;

    private Output(@Nullable Path file, @Nullable OutputStream stream, String name) {
        this.file = file;
        this.stream = stream;
        this.name = name;
    }

    /** A file, which appears whole or not at all. A pipe or a device is written as it is. */
    public static Output toFile(Path file) {
        return new Output(file, null, file.toString());
    }

    /** A stream, which the job flushes and leaves open. Errors call it by {@code name}. */
    public static Output toStream(OutputStream stream, String name) {
        return new Output(null, stream, name);
    }

    /** The process's standard output, past {@code System.out}, which would hide a failed write. */
    public static Output toStandardOutput() {
        return toStream(new FileOutputStream(FileDescriptor.out), "standard output");
    }

    /** Present for {@link #toFile}. */
    public Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    /** Present for all but {@link #toFile}. */
    public Optional<OutputStream> stream() {
        return Optional.ofNullable(stream);
    }

    /** What messages call it. */
    public String name() {
        return name;
    }
}
