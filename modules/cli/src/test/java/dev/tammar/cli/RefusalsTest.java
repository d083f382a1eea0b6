package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Inputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Tests that a wrong file in any argument makes the command exit 1, name the file and the cause, and leave no output.
 */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RefusalsTest {
    private static final int PAST_THE_LIMITS = (1 << 24) + 100;
    private static final byte[] ZSTD_WITH_A_2_GB_WINDOW = HexFormat.of().parseHex("28b52ffd00a80900003e");

    @TempDir
    Path folder;

    private Calls calls;
    private Path wrong;

    @BeforeEach
    void writeInputs() {
        calls = new Calls(folder);
        wrong = folder.resolve("wrong");
    }

    private void assertRefused(String call, Path file, String cause, Object... options) {
        List<String> before = Cli.filesIn(folder);
        String line = Cli.assertFails(1, cause, calls.words(call, file), "-o", folder.resolve("out"), List.of(options));
        assertTrue(line.contains(file + ": "), line);
        assertEquals(before, Cli.filesIn(folder));
    }

    private void assertRefused(String call, String text, String cause) {
        assertRefused(call, Inputs.write(wrong, text), cause);
    }

    private void assertNoDnaIsRefused(String call) {
        assertAll(
                () -> assertRefused(call, ">r*:|0\nMKVLEQFPILSTAGHEE\n", "protein"),
                () -> assertRefused(call, "LOCUS       NC_001416 48502 bp\nORIGIN\n 1 gggcggcgac\n//\n", "GenBank"),
                () -> assertRefused(call, "<!DOCTYPE html>\n<html>404 Not Found</html>\n", "HTML"),
                () -> assertRefused(call, Files.createDirectory(folder.resolve("a folder")), "folder"),
                () -> assertRefused(call, "\033[32m>a\033[0m\nACGT\n", "colour codes"),
                () -> assertRefused(call, Files.write(wrong, ZSTD_WITH_A_2_GB_WINDOW), "--long=31"),
                () -> assertRefused(call, folder.resolve("missing"), "no such file"));
    }

    /**
     * Asserts that truncated or corrupted gzip is refused, even if only its final checksum or length is affected and
     * every record is complete.
     */
    private void assertBrokenGzipIsRefused(String call, String text) throws IOException {
        for (FileForm form : List.of(FileForm.GZIP, FileForm.BGZIP)) {
            byte[] whole = form.encode(text);
            for (int length : new int[] {whole.length / 3, whole.length - 1}) {
                assertRefused(call, Files.write(wrong, Arrays.copyOf(whole, length)), "truncated");
            }
        }
        byte[] bytes = FileForm.GZIP.encode(text);
        bytes[bytes.length - 6] ^= 1;
        assertRefused(call, Files.write(wrong, bytes), "damaged");
    }

    @ParameterizedTest
    @MethodSource("dev.tammar.cli.Calls#onGenome")
    void whatIsNoGenome(String call) {
        assertAll(
                () -> assertNoDnaIsRefused(call),
                () -> assertBrokenGzipIsRefused(call, Calls.GENOME),
                () -> assertRefused(call, Calls.READS, "FASTQ"),
                () -> assertRefused(call, "", "no sequence"),
                () -> assertRefused(call, Calls.GENOME + ">c0 again\nACGT\n", "named c0"),
                () -> assertRefused(call, Calls.GENOME.strip() + Calls.GENOME, "line 4"),
                () -> assertRefused(call, ">" + "x".repeat(65_537) + "\nACGT\n", "65,536"));
    }

    @ParameterizedTest
    @MethodSource({"dev.tammar.cli.Calls#onReads", "dev.tammar.cli.Calls#onCopiedReads"})
    void whatIsNoReads(String call) {
        String reads = Calls.READS;
        assertAll(
                () -> assertNoDnaIsRefused(call),
                () -> assertBrokenGzipIsRefused(call, reads),
                () -> assertRefused(call, reads.substring(0, reads.length() - 5), "record 6"),
                () -> assertRefused(call, reads.replace("\n@r*:|3", "I\n@r*:|3"), "record 3"),
                () -> assertRefused(
                        call,
                        Files.write(wrong, FileForm.GZIP.encode("@r\n" + "A".repeat(PAST_THE_LIMITS))),
                        "16,777,216"));
    }

    @ParameterizedTest
    @MethodSource("dev.tammar.cli.Calls#onReads")
    void aNameThatIsTooLongForSam(String call) {
        assertRefused(call, "@" + "x".repeat(255) + "\nA\n+\nI\n", "254");
    }

    @ParameterizedTest
    @MethodSource("dev.tammar.cli.Calls#onGenome")
    void anOutputThatIsAGenome(String call) throws IOException {
        assertNotOverwritten(call, Calls.GENOME);
    }

    @ParameterizedTest
    @MethodSource({"dev.tammar.cli.Calls#onReads", "dev.tammar.cli.Calls#onCopiedReads"})
    void anOutputThatIsTheReads(String call) throws IOException {
        assertNotOverwritten(call, Calls.READS);
    }

    private void assertNotOverwritten(String call, String text) throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("link"), Inputs.write(wrong, text));
        for (Path output : List.of(wrong, link)) {
            Cli.assertFails(1, "also an input", calls.words(call, wrong), "-o", output);
        }
        assertEquals(text, Files.readString(wrong));
    }

    @ParameterizedTest
    @MethodSource("dev.tammar.cli.Calls#onGenome")
    void tooLittleMemoryIsToldWithTheAmount(String call) {
        Path genome = Inputs.write(wrong, Calls.GENOME);
        List<String> before = Cli.filesIn(folder);
        String line =
                Cli.assertFails(1, "memory", calls.words(call, genome), "--memory=1M", "-o", folder.resolve("out"));
        assertTrue(line.matches(".*needs \\d+M of memory.*"), line);
        assertEquals(before, Cli.filesIn(folder));
    }
}
