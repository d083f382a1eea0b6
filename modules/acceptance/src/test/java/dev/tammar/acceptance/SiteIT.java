package dev.tammar.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.Peers;
import dev.tammar.testkit.ReadSimulator;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.SimulatedRead;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Tests the launchers under the restrictions of a cluster: site-wide Java options, ulimits, and a noexec temporary
 * folder.
 */
@EnabledOnOs(OS.LINUX)
class SiteIT {
    private static final Peers.Result BWT = new Peers.Result(0, "GGC$AA\n", "");
    private static final String EXPORT = "\"$0\" export s.fa --bwt --quiet";

    @TempDir
    Path folder;

    @BeforeEach
    void writeAGenome() {
        Inputs.write(folder.resolve("s.fa"), ">s\nCAGAGA\n");
    }

    /** Returns a call of a bash script in which {@code $0} is the archive's tammar. */
    private Call shell(String script) {
        return new Call(folder, "bash", "-ec", script, Archive.TAMMAR);
    }

    @ParameterizedTest
    @CsvSource({
        "JAVA_TOOL_OPTIONS, -XX:+UseG1GC -Xmx16m",
        "JDK_JAVA_OPTIONS, -XX:+UseZGC",
        "_JAVA_OPTIONS, -Xlog:gc -XX:+UseParallelGC"
    })
    void aSitesTuningIsPassedOver(String variable, String options) {
        assertEquals(BWT, shell(EXPORT).with(variable, options).run());
    }

    @Test
    void aSitesPropertiesStay() {
        Peers.Result result = shell("\"$0\" map s.fa s.fa --sort")
                .with("TMPDIR", "")
                .with("JAVA_TOOL_OPTIONS", "-XX:+UseG1GC -Djava.io.tmpdir=/no/scratch")
                .run();
        assertEquals(1, result.exitCode());
        assertTrue(result.err().contains("error: /no/scratch"), result.err());
    }

    @ParameterizedTest
    @ValueSource(strings = {"-v 1500000", "-v 4000000", "-d 1000000"})
    void aJobRunsUnderAUlimit(String limit) {
        shell("ulimit " + limit + "; \"$0\" map s.fa s.fa -t 64 --sort -o s.cram")
                .output();
        assertEquals("1\n", Samtools.view(folder.resolve("s.cram"), "-c", "-T", folder.resolve("s.fa")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ulimit -v 500000; " + EXPORT, "ulimit -v 2000000; \"$0\" repeats large.fa"})
    void aUlimitThatIsTooSmallIsNamed(String script) {
        Inputs.write(folder.resolve("large.fa"), ">large\n" + "ACGT".repeat(10_000_000));
        Peers.Result result = shell(script + " --quiet").run();
        assertEquals(1, result.exitCode());
        assertEquals("", result.out());
        assertTrue(result.err().matches("tammar: error: .*'ulimit -v' allows \\d+M.*\n"), result.err());
    }

    @Test
    void aJvmThatCrashesKeepsOffStandardOutput() {
        Peers.Result result = shell("\"$0\" info absent")
                .with("TAMMAR_JAVA_OPTS", "-XX:AbortVMOnException=TammarException -XX:-CreateCoredumpOnCrash")
                .run();
        assertNotEquals(0, result.exitCode());
        assertEquals("", result.out());
        assertTrue(result.err().contains("A fatal error"), result.err());
    }

    @Test
    void standardOutputKeepsItsPlaceAndItsOtherNames() {
        shell("""
                ln -s /dev/stdout link
                { echo first; %1$s; %1$s -o link; %1$s -o /dev/fd/3 3>third; echo last; } >all
                """.formatted(EXPORT)).output();
        assertEquals("first\n" + BWT.out().repeat(2) + "last\n", Places.text(folder.resolve("all")));
        assertEquals(BWT.out(), Places.text(folder.resolve("third")));
    }

    @ParameterizedTest(name = "the archive: {0}")
    @ValueSource(booleans = {true, false})
    void aTemporaryFolderThatForbidsExecutionIsNotUsed(boolean archive) {
        Peers.assume(Peers.run("unshare", "-rm", "true").exitCode() == 0, "this user may not mount a disk");
        String script = """
                mkdir noexec && mount -t tmpfs -o noexec noexec noexec
                "$1" -q s.fa && "$0" map s.fa.zst s.fa -o s.bam && ls -A noexec
                """;
        Path tammar = archive ? Archive.TAMMAR : Clone.shared().tammar();
        String left = new Call(folder, "unshare", "-rm", "bash", "-ec", script, tammar, Peers.require("zstd"))
                .with("TAMMAR_JAVA_OPTS", "-Djava.io.tmpdir=noexec")
                .output();
        assertEquals("", left);
        assertEquals("1\n", Samtools.view(folder.resolve("s.bam"), "-c"));
    }

    @ParameterizedTest
    @CsvSource({"--memory 280M -o out.cram, 0, 280", "--sort -o out.bam, 240, 240"})
    void aGrantBoundsTheWholeProcess(String options, int slurmMegabytes, int megabytes) {
        List<String> genome = List.of(new SequenceBuilder(1).random(100_000).build());
        Inputs.write(folder.resolve("g.fa"), Inputs.fasta(genome));
        String reads = SimulatedRead.fastq(new ReadSimulator(genome, 2).singles(1000));
        Inputs.write(folder.resolve("reads.fq"), reads.repeat(300));
        Peers.require("time");

        shell("\"$0\" index g.fa --memory 1G; command time -f %M -o peak \"$0\" map g.fa reads.fq -t 64 " + options)
                .with("SLURM_MEM_PER_NODE", slurmMegabytes)
                .with("TAMMAR_JAVA_OPTS", "")
                .output();

        long kilobytes = Long.parseLong(Places.text(folder.resolve("peak")).strip());
        assertTrue(kilobytes <= 1024L * megabytes, kilobytes + " KB");
        assertEquals(
                "300000\n",
                Samtools.view(folder.resolve(options.replaceFirst(".* ", "")), "-c", "-T", folder.resolve("g.fa")));
    }
}
