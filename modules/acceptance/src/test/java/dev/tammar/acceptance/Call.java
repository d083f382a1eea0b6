package dev.tammar.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.testkit.Peers;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.stream.Stream;

/** An external command to run, with its working folder and environment variables. */
final class Call {
    private final ProcessBuilder builder;

    /**
     * Creates a command that runs in {@code folder}. Each word is converted to a string, and a collection gives one
     * argument per element.
     */
    Call(Path folder, Object... words) {
        builder = new ProcessBuilder(flat(Arrays.asList(words)).toList()).directory(folder.toFile());
    }

    private static Stream<String> flat(Object word) {
        return word instanceof Collection<?> words ? words.stream().flatMap(Call::flat) : Stream.of(word.toString());
    }

    Call with(String variable, Object value) {
        builder.environment().put(variable, value.toString());
        return this;
    }

    /** Clears the environment, and sets {@code PATH} to just the folder {@code programs}. */
    Call withOnly(Path programs) {
        builder.environment().clear();
        return with("PATH", programs);
    }

    Call withFirstOnPath(Path programs) {
        return with("PATH", programs + ":" + builder.environment().get("PATH"));
    }

    Peers.Result run() {
        return Peers.run(builder);
    }

    /** Runs the command, asserts that it succeeds, and returns its standard output. */
    String output() {
        Peers.Result result = run();
        assertEquals(0, result.exitCode(), () -> builder.command() + " failed:\n" + result.out() + result.err());
        return result.out();
    }
}
