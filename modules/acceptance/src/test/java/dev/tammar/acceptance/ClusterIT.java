package dev.tammar.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.Peers;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The pipelines and the job scripts in containers and on Slurm. */
class ClusterIT {
    @TempDir
    Path folder;

    @Test
    void bothWorkflowsRunInTheImageAndATaskOverItsMemoryIsRetried() {
        String image = Services.requireImage();
        Nextflow nextflow = new Nextflow(Places.PROJECT, folder).configure("""
                process { withName: INDEX_REFERENCE {
                    memory = { task.attempt == 1 ? 16.MB : 1.GB }
                    containerOptions = { "--memory-swap ${task.memory.toMega()}m" }
                } }
                """);

        nextflow.pipeline("-profile", "test,podman", "--container", image).output();

        nextflow.assertTestResults();
        assertEquals(List.of("INDEX_REFERENCE (lambda)", "INDEX_REFERENCE (pylori-G27)"), nextflow.namesOf("FAILED"));
        assertEveryTaskHas(nextflow, "podman run ");
    }

    @Test
    void bothWorkflowsRunInTheImageOnSlurm() {
        Services.requireSlurm();
        String image = Services.requireImage();
        Nextflow nextflow = new Nextflow(Places.PROJECT, folder).configure("executor.pollInterval = '500 ms'");

        nextflow.pipeline("-profile", "test,slurm,podman", "--container", image).output();

        nextflow.assertTestResults();
        assertEveryTaskHas(nextflow, "#SBATCH --mem 1024M");
    }

    @Test
    void aBatchScriptHasTheMemoryOfAllItsTasksAndNotThatOfItsParent() {
        Services.requireSlurm();
        new Call(
                        folder,
                        "sbatch",
                        "--wait",
                        "-n",
                        2,
                        "-c",
                        1,
                        "--mem-per-cpu=50M",
                        "-o",
                        "log",
                        "--wrap",
                        "'" + Archive.TAMMAR + "' repeats '" + Places.LAMBDA + "' || true")
                .with("SLURM_MEM_PER_NODE", 3000)
                .output();
        String log = Places.text(folder.resolve("log"));
        assertTrue(log.contains("may use 90M"), log);
    }

    @Test
    void aJobArrayRefusesTwoLinesThatWouldWriteOneFile() {
        Inputs.write(folder.resolve("samples.tsv"), "a\t1.fq\na\t2.fq\n");
        Path script = Places.PROJECT.resolve("docker/slurm/map-array.sbatch");

        Peers.Result result = new Call(
                        folder, "env", "SLURM_ARRAY_TASK_ID=2", "bash", script, "x.sif", "x.tammar", "samples.tsv")
                .run();

        assertEquals(1, result.exitCode());
        assertTrue(result.err().contains("a is on several lines"), result.err());
    }

    private static void assertEveryTaskHas(Nextflow nextflow, String text) {
        for (Nextflow.Task task : nextflow.tasks()) {
            assertTrue(Places.text(task.folder().resolve(".command.run")).contains(text), task.name());
        }
    }

    /** {@code apptainer exec} needs rights that a build machine may lack, so a script runs the archive in its place. */
    @Test
    void aJobArraySharesOneIndex() {
        Services.requireSlurm();
        Path programs = Places.standIn(folder, "apptainer", """
                [ "$1 $2 $3" = 'exec tammar.sif tammar' ] && shift 3 && exec '%s' "$@"
                """.formatted(Archive.TAMMAR));
        List<Path> pairs = Places.mates("pylori-G27");
        Path single = Places.mates("pylori-SJM180").getFirst();
        Inputs.write(
                folder.resolve("samples.tsv"),
                "\uFEFFa\t%s\t%s\r\nb\t%s\r\n".formatted(pairs.getFirst(), pairs.getLast(), single));

        new Call(folder, "bash", "-ec", """
                index=$(sbatch --parsable -c 1 --mem 1G "$0/index.sbatch" tammar.sif "$1" G27.tammar)
                sbatch --wait -c 1 --mem 1G --dependency "afterok:$index" --kill-on-invalid-dep=yes --array 1-2 \\
                  "$0/map-array.sbatch" tammar.sif G27.tammar samples.tsv || { cat slurm-*.out; exit 1; }
                """, Places.PROJECT.resolve("docker/slurm"), Places.G27)
                .withFirstOnPath(programs)
                .output();

        assertEquals(
                Samtools.canonical(Archive.tammar("map", Places.G27, pairs, "-R", "@RG\\tID:a")),
                Samtools.records(folder.resolve("a.bam")));
        assertEquals(
                Samtools.canonical(Archive.tammar("map", Places.G27, single, "-R", "@RG\\tID:b")),
                Samtools.records(folder.resolve("b.bam")));
    }
}
