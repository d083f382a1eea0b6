package dev.tammar.api;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.Failures;
import dev.tammar.io.internal.input.InputFiles;
import dev.tammar.io.internal.output.Sink;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The output files of a job that writes several into one folder. They all appear at {@link #commit}, and a job that
 * fails leaves nothing new behind.
 */
final class OutputFolder implements AutoCloseable {
    private final Map<String, Sink> sinks = new LinkedHashMap<>();

    /** The folders that were created for the output, innermost first. They are removed again if the job fails. */
    private final List<Path> made = new ArrayList<>();

    /**
     * Creates the folder and opens the files called {@code names}. The job writes those in {@code compressed} already
     * compressed, so they are not compressed again.
     */
    OutputFolder(Path folder, List<String> names, Set<String> compressed, List<Path> inputs) {
        InputFiles.requireReadable(inputs);
        try {
            make(folder);
            for (String name : names) {
                Path file = folder.resolve(name);
                sinks.put(
                        name,
                        compressed.contains(name)
                                ? Sink.open(file, inputs)
                                : Outputs.open(Output.toFile(file), inputs));
            }
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    private void make(Path folder) {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new TammarException(folder + ": cannot write: it is not a folder; name a folder");
        }
        for (Path path = folder.toAbsolutePath();
                path != null && Files.notExists(path, LinkOption.NOFOLLOW_LINKS);
                path = path.getParent()) {
            made.add(path);
        }
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw Failures.writing(folder, e);
        }
    }

    Sink get(String name) {
        return Objects.requireNonNull(sinks.get(name));
    }

    /** Gives the files their final names. All are flushed first, so a full disk leaves none of them. */
    void commit() {
        sinks.values().forEach(Sink::flush);
        sinks.values().forEach(Sink::commit);
        made.clear();
    }

    @Override
    public void close() {
        sinks.values().forEach(Sink::close);
        made.forEach(folder -> folder.toFile().delete());
    }
}
