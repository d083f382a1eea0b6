package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Peers;
import dev.tammar.testkit.SharedFiles;
import java.io.ByteArrayOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Tests every command when its output cannot be written. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class OutputFaultsTest {
    /** A shell script that mounts a private 16 KB disk, runs a command, and lists the files left on that disk. */
    private static final String ON_A_SMALL_DISK =
            "mount -t tmpfs -o size=16k small \"$0\" && { \"$@\"; status=$?; ls -A \"$0\"; exit $status; }";

    @TempDir
    Path folder;

    private Calls calls;

    @BeforeEach
    void writeInputs() {
        calls = new Calls(folder);
    }

    private List<String> words(String call) {
        return calls.words(call, folder.resolve("genome.fa"));
    }

    private Cli.Run runInto(OutputStream out, String call) {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int exitCode = Main.run(words(call + " --quiet -t 4").toArray(String[]::new), out, new Console(err, false));
        return new Cli.Run(exitCode, "", err.toString(StandardCharsets.UTF_8));
    }

    @ParameterizedTest
    @MethodSource("dev.tammar.cli.Calls#onReference")
    void aClosedPipeEndsTheRunQuietly(String call) throws IOException {
        Pipe pipe = Pipe.open();
        pipe.source().close();
        try (OutputStream out = Channels.newOutputStream(pipe.sink())) {
            Cli.Run run = runInto(out, call);
            assertEquals(0, run.exitCode(), run.err());
            assertFalse(run.err().contains("error"), run.err());
        }
    }

    @ParameterizedTest
    @MethodSource("dev.tammar.cli.Calls#onReference")
    @EnabledOnOs(OS.LINUX)
    void aFullDeviceExits1(String call) throws IOException {
        try (OutputStream full = new FileOutputStream("/dev/full")) {
            Cli.Run run = runInto(full, call);
            assertEquals(1, run.exitCode(), run.err());
            assertTrue(run.err().contains("error: standard output: cannot write"), run.err());
        }
        Cli.assertFails(1, "/dev/full: cannot write", words(call), "-o", "/dev/full");
    }

    @ParameterizedTest
    @CsvSource({"map {} reads.fq --stats", "shared {} strain.fa --report"})
    @EnabledOnOs(OS.LINUX)
    void aSecondOutputThatFailsLeavesNoFirst(String call) {
        List<String> before = Cli.filesIn(folder);
        Cli.assertFails(1, "/dev/full: cannot write", words(call), "/dev/full", "-o", folder.resolve("out"));
        assertEquals(before, Cli.filesIn(folder));
    }

    /** Worker threads write the output, so an error in a write fails one worker while the others are still busy. */
    @ParameterizedTest
    @CsvSource({"map {} many.fq", "search {} --queries many.fq"})
    void aWorkerThatFailsEndsTheRun(String call) throws IOException {
        Files.writeString(folder.resolve("many.fq"), Calls.READS.repeat(4000));
        OutputStream failing = new OutputStream() {
            private int count;

            @Override
            public void write(int value) {
                if (++count > 300_000) {
                    throw new StackOverflowError();
                }
            }
        };
        Cli.Run run = runInto(failing, call);
        assertEquals(1, run.exitCode());
        assertTrue(run.err().contains("error: a bug in tammar"), run.err());
    }

    @ParameterizedTest
    @CsvSource({
        "index {} -o out.tammar, needs at least",
        "map {} reads.gz -o out.sam, needs more than",
        "map {} reads.gz --sort -o out.bam, No space",
        "export {} --sa -o out.tsv, No space",
        "matches {} {} -l 10 -o out.tsv, No space"
    })
    @EnabledOnOs(OS.LINUX)
    void aDiskThatIsTooSmallLeavesNoFile(String call, String cause) throws IOException {
        Peers.assume(Peers.run("unshare", "-rm", "true").exitCode() == 0, "this user may not mount a disk");
        Files.copy(SharedFiles.inProject("test-genomes/pylori-G27-simulated_1.fq.gz"), folder.resolve("reads.gz"));
        Path disk = Files.createDirectory(folder.resolve("disk"));
        String onDisk = call.replace("out.", "disk/out.");
        ProcessBuilder process = Cli.process(calls.words(onDisk, SharedFiles.inProject("test-genomes/lambda.fa")));
        List<String> command = new ArrayList<>(List.of("unshare", "-rm", "sh", "-c", ON_A_SMALL_DISK, disk.toString()));
        command.addAll(process.command());
        Peers.Result result = Peers.run(process.command(command));
        assertEquals(1, result.exitCode(), result.err());
        assertTrue(
                result.err().lines().toList().getLast().matches("tammar: error: .*out.*" + cause + ".*"), result.err());
        assertEquals("", result.out());
    }

    @ParameterizedTest
    @MethodSource("dev.tammar.cli.Calls#onReference")
    void anOutputNamedGzIsCompressed(String call) throws IOException {
        Path out = folder.resolve("out.gz");
        Cli.ok(words(call), "-o", out);
        try (InputStream gzip = new GZIPInputStream(Files.newInputStream(out))) {
            String text = new String(gzip.readAllBytes(), StandardCharsets.UTF_8);
            assertEquals(calls.run(call, folder.resolve("genome.fa")).out(), text.replaceAll("(?m)^@PG.*\n", ""));
        }
    }

    @Test
    void whatTheJvmSaysGoesToStandardError() {
        ProcessBuilder process = Cli.process(words("export {} --fasta"));
        process.command().addAll(2, List.of("-XX:+PrintFlagsFinal", "-XX:+UseLargePages"));
        Peers.Result result = Peers.run(process);
        assertTrue(result.err().contains("MaxHeapSize"), result.err());
        assertEquals(Cli.output(words("export {} --fasta")), result.out());
    }

    @ParameterizedTest
    @CsvSource({
        "map {} reads.fq --stats, s.json",
        "align {} strain.fa --summary, s.json",
        "matches {} strain.fa --plot, s.svg",
        "shared {} strain.fa --report, s.html"
    })
    void aClosedPipeThatCostsAnotherOutputExits1(String call, String name, @TempDir Path outputs) throws IOException {
        Pipe pipe = Pipe.open();
        pipe.source().close();
        try (OutputStream out = Channels.newOutputStream(pipe.sink())) {
            List<String> words = new ArrayList<>(words(call));
            words.add(outputs.resolve(name).toString());
            ByteArrayOutputStream err = new ByteArrayOutputStream();
            assertEquals(1, Main.run(words.toArray(String[]::new), out, new Console(err, false)));
            assertTrue(err.toString(StandardCharsets.UTF_8).contains("the other outputs are not written"));
        }
    }
}
