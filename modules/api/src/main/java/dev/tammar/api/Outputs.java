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

/** Opens a job's outputs. A job does so first, so that one that cannot be written fails before the work. */
final class Outputs {
    private Outputs() {}

    static Sink open(Output output, List<Path> inputs) {
        return Printing.open(output.file(), output.stream(), output.name(), inputs);
    }

    /** Ends a job's outputs. Both are written out before either appears, so a full disk leaves neither. */
    static void commit(Sink first, @Nullable Sink second) {
        first.flush();
        if (second != null) {
            second.commit();
        }
        first.commit();
    }

    /** Refuses two outputs of one job that would land in one place. */
    static void requireApart(Output first, Output second) {
        if (place(first).equals(place(second))) {
            throw new TammarException(second.name() + ": two outputs would be written there; give each its own");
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

    /** Refuses an output file for whose least size there is no room, and warns if there is none for its likely size. */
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

    /** The room on the disk where a file would be written, or no bound if that disk does not say. */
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
