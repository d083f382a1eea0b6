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

/** What the command line needs of {@code io} to print as the jobs do. An output is given as a file or a stream. */
public final class Printing {
    private Printing() {}

    /** Refuses an input that cannot be read, and an output that is an input or the index beside one. */
    public static Sink open(Optional<Path> file, Optional<OutputStream> stream, String name, List<Path> inputs) {
        InputFiles.requireReadable(inputs);
        if (stream.isPresent()) {
            return Sink.of(name, stream.get());
        }
        List<Path> inUse = new ArrayList<>(inputs);
        inputs.forEach(input -> inUse.add(Index.beside(input)));
        return Sink.open(file.orElseThrow(), inUse).compressedIfNamedSo();
    }

    /** Opens an output, makes its text, and writes that whole. */
    public static void write(
            Optional<Path> file, Optional<OutputStream> stream, String name, Path input, Supplier<String> text) {
        try (Sink sink = open(file, stream, name, List.of(input))) {
            sink.write(text.get().getBytes(StandardCharsets.UTF_8));
            sink.commit();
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
