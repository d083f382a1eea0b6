package dev.tammar.api.internal;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.index.internal.Index;
import dev.tammar.io.internal.input.InputFiles;
import dev.tammar.io.internal.output.ClosedPipeException;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.io.internal.output.TableRows;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Lets the command line write its own output as the jobs do, without depending on the {@code io} module. Each output is
 * given as either a file or a stream.
 */
public final class Printing {
    private Printing() {}

    /**
     * Opens an output. It throws if an input cannot be read, or if the output would overwrite an input or the index
     * beside one.
     */
    public static Sink open(Optional<Path> file, Optional<OutputStream> stream, String name, List<Path> inputs) {
        InputFiles.requireReadable(inputs);
        if (stream.isPresent()) {
            return Sink.of(name, stream.get());
        }
        List<Path> inUse = new ArrayList<>(inputs);
        inputs.forEach(input -> inUse.add(Index.beside(input)));
        return Sink.open(file.orElseThrow(), inUse).compressedIfNamedSo();
    }

    /** Opens an output, then calls {@code text} and writes its result. A file appears complete or not at all. */
    public static void write(
            Optional<Path> file, Optional<OutputStream> stream, String name, Path input, Supplier<String> text) {
        try (Sink sink = open(file, stream, name, List.of(input))) {
            sink.write(text.get().getBytes(StandardCharsets.UTF_8));
            sink.commit();
        }
    }

    /** Escapes a name for use as a cell of a TSV table. */
    public static String cell(String name) {
        ByteList cell = new ByteList();
        TableRows.tsv(cell).name(name);
        return cell.toString();
    }

    /** Whether a job failed only because the program reading its output closed the pipe, as {@code head} does. */
    public static boolean isClosedPipe(Throwable failure) {
        return failure instanceof ClosedPipeException;
    }
}
