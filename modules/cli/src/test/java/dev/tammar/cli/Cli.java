package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.SharedFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Runs tammar's command line for tests: in this JVM, or in a separate process to test signals and pipes. */
final class Cli {
    private Cli() {}

    record Run(int exitCode, String out, String err) {}

    /** Runs tammar in this JVM. Each argument is converted to a string, and a list gives one argument per element. */
    static Run run(Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int exitCode = Main.run(words(arguments).toArray(String[]::new), out, new Console(err, false));
        return new Run(exitCode, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    /** Runs tammar, and asserts that it succeeds. */
    static Run ok(Object... arguments) {
        Run run = run(arguments);
        assertEquals(0, run.exitCode(), run.err());
        return run;
    }

    /** Runs tammar, asserts that it succeeds, and returns its standard output. */
    static String output(Object... arguments) {
        return ok(arguments).out();
    }

    /**
     * Asserts that tammar fails with this exit code and a one-line error that contains {@code expected}. Returns that
     * line.
     */
    static String assertFails(int exitCode, String expected, Object... arguments) {
        Run run = run(arguments);
        assertEquals(exitCode, run.exitCode(), run.err());
        List<String> lines = run.err().lines().toList();
        assertTrue(lines.stream().allMatch(line -> line.startsWith("tammar: ")), run.err());
        assertTrue(
                lines.getLast().startsWith("tammar: error: ") && lines.getLast().contains(expected), run.err());
        assertFalse(run.err().contains("Exception"), run.err());
        return lines.getLast();
    }

    /** Returns a builder for a separate tammar process with these arguments. */
    static ProcessBuilder process(Object... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + SharedFiles.inProject("scripts/jvm.options"),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(words(arguments));
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().put("LC_ALL", "C.UTF-8");
        return builder;
    }

    /** Returns the sorted names of the files in a folder, including hidden ones. */
    static List<String> filesIn(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<String> words(Object... arguments) {
        return Arrays.stream(arguments)
                .flatMap(argument ->
                        argument instanceof List<?> list ? words(list.toArray()).stream() : Stream.of(argument))
                .map(String::valueOf)
                .toList();
    }
}
