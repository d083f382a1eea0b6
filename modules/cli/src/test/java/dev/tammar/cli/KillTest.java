package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.SharedFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Tests that SIGTERM or SIGKILL at a random moment leaves either the old output file or the complete new one. */
@Timeout(300)
class KillTest {
    private static final Path GENOMES = SharedFiles.inProject("test-genomes");
    private static final int ROUNDS = 8;
    private static final String OLD = "old";

    @TempDir
    Path folder;

    @Test
    void index() throws Exception {
        killAtRandom(List.of("x.tammar"), "index", GENOMES.resolve("pylori-G27.fa"));
    }

    @Test
    void sortedMapping() throws Exception {
        killAtRandom(
                List.of("x.bam", "x.bam.bai"),
                "map",
                "--sort",
                GENOMES.resolve("lambda.fa"),
                GENOMES.resolve("lambda-simulated_1.fq.gz"));
    }

    /**
     * Kills a command at random moments, and checks the files left. The first of {@code outputs} is the data file, and
     * any other is its index.
     */
    private void killAtRandom(List<String> outputs, Object... call) throws Exception {
        ProcessBuilder job = Cli.process(List.of(call), "-o", folder.resolve(outputs.getFirst()))
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        Process unharmed = startWriting(job, outputs);
        long started = System.nanoTime();
        assertEquals(0, unharmed.waitFor());
        long nanos = System.nanoTime() - started;
        Map<String, String> whole = takeFiles();
        assertEquals(outputs, List.copyOf(whole.keySet()));

        Random random = new Random(1);
        for (int round = 0; round < ROUNDS; round++) {
            boolean gently = round % 2 == 0;
            Process process = startWriting(job, outputs);
            process.waitFor((long) (nanos * (round + random.nextDouble()) / ROUNDS), TimeUnit.NANOSECONDS);
            if (gently) {
                process.destroy();
            } else {
                process.destroyForcibly();
            }
            int exitCode = process.waitFor();

            Map<String, String> left = takeFiles();
            left.keySet().removeIf(name -> !gently && name.matches("\\.tammar-.*\\.part"));
            assertTrue(
                    left.containsKey(outputs.getFirst()) && outputs.containsAll(left.keySet()),
                    left.keySet().toString());
            boolean allOld = left.values().stream().allMatch(OLD::equals);
            assertTrue(allOld || whole.entrySet().containsAll(left.entrySet()), "round " + round);
            assertTrue(exitCode != 0 || whole.equals(left), "round " + round);
        }
    }

    /** Writes the old output files, starts the job, and returns once it has created its temporary file. */
    private Process startWriting(ProcessBuilder job, List<String> outputs) throws Exception {
        outputs.forEach(name -> Inputs.write(folder.resolve(name), OLD));
        Process process = job.start();
        while (process.isAlive() && Cli.filesIn(folder).equals(outputs)) {
            Thread.sleep(5);
        }
        return process;
    }

    /** Deletes every file in the folder, and returns their contents by name. */
    private Map<String, String> takeFiles() throws IOException {
        Map<String, String> files = new TreeMap<>();
        for (String name : Cli.filesIn(folder)) {
            files.put(name, Files.readString(folder.resolve(name), StandardCharsets.ISO_8859_1));
            Files.delete(folder.resolve(name));
        }
        return files;
    }
}
