package dev.tammar.api;

import dev.tammar.io.internal.output.Sink;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * The open outputs of a job that has several. All are flushed before any gets its final name, so a full disk leaves
 * none of them.
 */
final class OutputSet<K> implements AutoCloseable {
    private final Map<K, Sink> sinks = new LinkedHashMap<>();

    OutputSet(Map<K, Output> outputs, List<Path> inputs) {
        List<Output> earlier = new ArrayList<>();
        for (Output output : outputs.values()) {
            earlier.forEach(other -> Outputs.requireApart(other, output));
            earlier.add(output);
        }
        try {
            outputs.forEach((key, output) -> sinks.put(key, Outputs.open(output, inputs)));
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    Sink get(K key) {
        return Objects.requireNonNull(sinks.get(key));
    }

    void ifWanted(K key, Consumer<Sink> write) {
        if (sinks.containsKey(key)) {
            write.accept(get(key));
        }
    }

    void flush() {
        sinks.values().forEach(Sink::flush);
    }

    void commit() {
        flush();
        sinks.values().forEach(Sink::commit);
    }

    @Override
    public void close() {
        sinks.values().forEach(Sink::close);
    }
}
