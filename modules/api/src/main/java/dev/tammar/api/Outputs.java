package dev.tammar.api;

import dev.tammar.api.internal.Printing;
import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.Failures;
import dev.tammar.core.internal.Sizes;
import dev.tammar.io.internal.input.InputFiles;
import dev.tammar.io.internal.output.Sink;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Opens and commits a job's outputs. A job opens them first, so that an output that cannot be written fails before any
 * work is done.
 */
final class Outputs {
    private Outputs() {}

    static Sink open(Output output, List<Path> inputs) {
        return Printing.open(output.file(), output.stream(), output.name(), inputs);
    }

    /**
     * Commits one or two outputs. Both are flushed before either gets its final name, so a full disk leaves neither.
     */
    static void commit(Sink first, @Nullable Sink second) {
        first.flush();
        if (second != null) {
            second.commit();
        }
        first.commit();
    }

    /** Throws if two outputs of one job are the same file or stream. */
    static void requireApart(Output first, Output second) {
        if (place(first).equals(place(second))) {
            throw new TammarException(second.name() + ": two outputs would be written there; give each its own file");
        }
    }

    private static Object place(Output output) {
        if (output.stream().isPresent()) {
            return output.stream().get();
        }
        try {
            Path file = Sink.followLinks(output.file().orElseThrow());
            // Any number of outputs may go to a device such as /dev/null.
            return InputFiles.isStream(file) ? output : file.toAbsolutePath().normalize();
        } catch (IOException e) {
            throw Failures.writing(output.name(), e);
        }
    }

    /**
     * Checks the free disk space for an output file. It throws if there is less than {@code leastBytes}, and warns if
     * there is less than {@code likelyBytes}.
     */
    static void requireRoom(Sink sink, long leastBytes, long likelyBytes, Progress progress) {
        long free = sink.file().map(Outputs::freeBytes).orElse(Long.MAX_VALUE);
        if (free < likelyBytes) {
            String message = sink.name() + ": the output "
                    + (free < leastBytes ? "needs more than " : "may need more than ")
                    + Sizes.format(free < leastBytes ? leastBytes : likelyBytes) + " of disk, and " + Sizes.format(free)
                    + " is free; make room, or write it elsewhere with -o";
            if (free < leastBytes) {
                throw new TammarException(message);
            }
            progress.warn(message);
        }
    }

    /**
     * Returns the free bytes on the disk where {@code file} would be written, or {@code Long.MAX_VALUE} if the file
     * system does not report that.
     */
    static long freeBytes(Path file) {
        try {
            File folder =
                    Sink.followLinks(file).toAbsolutePath().resolveSibling(".").toFile();
            return folder.getTotalSpace() == 0 ? Long.MAX_VALUE : folder.getUsableSpace();
        } catch (IOException e) {
            throw Failures.writing(file, e);
        }
    }
}
