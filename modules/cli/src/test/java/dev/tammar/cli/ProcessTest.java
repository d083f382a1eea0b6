package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.SharedFiles;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Tests what needs a separate process: pipes, signals and a full disk. */
@Timeout(120)
class ProcessTest {
    private static final Path LAMBDA = SharedFiles.inProject("test-genomes/lambda.fa");

    @TempDir
    Path folder;

    private static String errorsOf(Process process) throws IOException {
        return new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    }

    @Test
    void aClosedPipeEndsTheRunQuietly() throws Exception {
        Process process = Cli.process("export", LAMBDA, "--sa", "--quiet").start();
        assertEquals('N', process.getInputStream().read());
        process.getInputStream().close();
        assertEquals("", errorsOf(process));
        assertEquals(0, process.waitFor());
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFullDiskOnStandardOutputExits1() throws Exception {
        Process process = Cli.process("export", LAMBDA, "--sa", "--quiet")
                .redirectOutput(new File("/dev/full"))
                .start();
        assertTrue(errorsOf(process).matches("tammar: error: standard output: cannot write: No space.*\n"));
        assertEquals(1, process.waitFor());
    }

    @Test
    void fastaAndIndexMayComeThroughAPipe() throws Exception {
        Path index = folder.resolve("piped.tammar");
        assertEquals("", pipe(LAMBDA, "index", "-", "-o", index));
        assertEquals(Cli.output("export", LAMBDA, "--bwt"), pipe(index, "export", "-", "--bwt"));
        assertEquals(Cli.output("export", LAMBDA, "--bwt"), pipe(LAMBDA, "export", "/dev/stdin", "--bwt"));
    }

    private String pipe(Path input, Object... arguments) throws Exception {
        Path out = folder.resolve("out");
        Process process = Cli.process(arguments).redirectOutput(out.toFile()).start();
        try (OutputStream in = process.getOutputStream()) {
            Files.copy(input, in);
        }
        String errors = errorsOf(process);
        assertEquals(0, process.waitFor(), errors);
        return Files.readString(out);
    }

    @Test
    void sigtermKeepsTheOldFileAndRemovesTheTemporary() throws Exception {
        Path index = Inputs.write(folder.resolve("x.tammar"), "old");
        Process process = Cli.process("index", "-", "-o", index).start();
        while (Cli.filesIn(folder).size() == 1) {
            assertTrue(process.isAlive());
            Thread.sleep(10);
        }
        process.toHandle().destroy();
        assertEquals(128 + 15, process.waitFor());
        assertEquals(List.of("x.tammar"), Cli.filesIn(folder));
        assertEquals("old", Files.readString(index));
    }
}
