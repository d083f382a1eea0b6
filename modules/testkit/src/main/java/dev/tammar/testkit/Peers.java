package dev.tammar.testkit;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;

/** Runs external programs, such as samtools and bwa, that tests compare tammar with. */
public final class Peers {
    private static final long PATIENCE_MINUTES = 5;

    /** A program's exit code, standard output and standard error. */
    public record Result(int exitCode, String out, String err) {}

    private Peers() {}

    /**
     * Returns the program's path, found on the {@code PATH}. If it is missing the test is skipped with a notice, or
     * fails if {@code CI=true}.
     */
    public static Path require(String program) {
        String folders = Objects.requireNonNullElse(System.getenv("PATH"), "");
        Optional<Path> found = Arrays.stream(folders.split(File.pathSeparator, -1))
                .map(folder -> Path.of(folder).resolve(program))
                .filter(Files::isExecutable)
                .findFirst();
        if (found.isEmpty() && "true".equals(System.getenv("CI"))) {
            Assertions.fail(program + " is not installed; add its package to .ci/run");
        }
        return found.orElseGet(() -> skip(program + " is not installed"));
    }

    /**
     * Runs a program, asserts that it succeeds, and returns its standard output. Arguments are converted to strings.
     */
    public static String output(String program, Object... arguments) {
        Result result = run(program, arguments);
        Assertions.assertEquals(0, result.exitCode(), () -> program + " failed: " + result.err() + result.out());
        return result.out();
    }

    /** Runs a program and waits for it to end. Arguments are converted to strings. */
    public static Result run(String program, Object... arguments) {
        return run(new ProcessBuilder(Stream.concat(Stream.of(require(program)), Arrays.stream(arguments))
                .map(String::valueOf)
                .toList()));
    }

    /** Starts a process, waits for it to end, and captures its standard output and standard error. */
    public static Result run(ProcessBuilder builder) {
        try {
            Path out = Files.createTempFile("peer", ".out");
            Path err = Files.createTempFile("peer", ".err");
            try {
                return new Result(
                        await(builder.redirectOutput(out.toFile()).redirectError(err.toFile())), text(out), text(err));
            } finally {
                Files.delete(out);
                Files.delete(err);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static int await(ProcessBuilder builder) throws IOException {
        Process process = builder.start();
        try {
            process.getOutputStream().close();
            Assertions.assertTrue(process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES), builder.command() + " hangs");
            return process.exitValue();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        } finally {
            process.destroyForcibly();
        }
    }

    private static String text(Path file) throws IOException {
        return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    }

    /**
     * Skips the test unless {@code allowed}, and prints {@code otherwise} as the reason. It is for things that a system
     * may forbid.
     */
    public static void assume(boolean allowed, String otherwise) {
        if (!allowed) {
            skip(otherwise);
        }
    }

    static Path skip(String reason) {
        System.err.println("NOTICE: a test is skipped: " + reason);
        return Assumptions.abort(reason);
    }
}
