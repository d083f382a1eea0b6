package dev.tammar.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.testkit.Peers;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.stream.Stream;

/** A command as a user would give it: in a folder, with an environment. */
final class Call {
    private final ProcessBuilder builder;

    /** Words are turned into strings, and a collection into its members. */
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

    /** Drops every variable but the PATH, which is given. */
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

    /** The standard output of a run that must succeed. */
    String output() {
        Peers.Result result = run();
        assertEquals(0, result.exitCode(), () -> builder.command() + " failed:\n" + result.out() + result.err());
        return result.out();
    }
}
