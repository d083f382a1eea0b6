package dev.tammar.api.internal;

import dev.tammar.api.Output;
import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.Failures;
import dev.tammar.core.internal.Sizes;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.io.internal.input.InputFiles;
import dev.tammar.io.internal.output.ClosedPipeException;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.io.internal.output.TableRows;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Opens a job's outputs. A job does so first, so that one that cannot be written fails before the work. */
public final class Outputs {
    private Outputs() {}

    /** Refuses an input that cannot be read, and an output that is an input or the index beside one. */
    public static Sink open(Output output, List<Path> inputs) {
        InputFiles.requireReadable(inputs);
        if (output.stream().isPresent()) {
            return Sink.of(output.name(), output.stream().get());
        }
        List<Path> inUse = new ArrayList<>(inputs);
        inputs.forEach(input -> inUse.add(References.indexBeside(input)));
        return Sink.open(output.file().orElseThrow(), inUse).compressedIfNamedSo();
    }

    /** Opens an output, makes its text, and writes that whole. */
    public static void writeText(Output output, List<Path> inputs, Supplier<String> text) {
        try (Sink sink = open(output, inputs)) {
            sink.write(text.get().getBytes(StandardCharsets.UTF_8));
            sink.commit();
        }
    }

    /** Ends a job's outputs. Both are written out before either appears, so a full disk leaves neither. */
    public static void commit(Sink first, @Nullable Sink second) {
        first.flush();
        if (second != null) {
            second.commit();
        }
        first.commit();
    }

    /** Refuses two outputs of one job that would land in one place. */
    public static void requireApart(Output first, Output second) {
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
    public static void requireRoom(Sink sink, long leastBytes, long likelyBytes, Progress progress) {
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

    /** A name as a cell of a table. */
    public static String cell(String name) {
        ByteList cell = new ByteList();
        TableRows.tsv(cell).name(name);
        return cell.toString();
    }

    /** Whether a job failed only because its reader has all that it wants, as {@code head} has. */
    public static boolean isClosedPipe(Throwable failure) {
        return failure instanceof ClosedPipeException;
    }
}
