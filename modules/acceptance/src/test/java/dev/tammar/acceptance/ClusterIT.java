package dev.tammar.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.Peers;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests the pipelines and the job scripts in containers and on Slurm. */
class ClusterIT {
    static final String WALK_THROUGH = "docs/walkthrough-cluster.md";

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
        assertTrue(log.contains("the limit is 90M"), log);
    }

    @Test
    void aJobArrayRefusesTwoLinesThatWouldWriteOneFile() {
        Inputs.write(folder.resolve("samples.tsv"), "a\t1.fq\na\t2.fq\n");

        Peers.Result result = arrayTask(2).run();

        assertEquals(1, result.exitCode());
        assertTrue(result.err().contains("a is on several lines"), result.err());
    }

    private static void assertEveryTaskHas(Nextflow nextflow, String text) {
        for (Nextflow.Task task : nextflow.tasks()) {
            assertTrue(Places.text(task.folder().resolve(".command.run")).contains(text), task.name());
        }
    }

    @Test
    void aJobArrayReadsItsSamplesAsASpreadsheetSavesThem() {
        Inputs.write(folder.resolve("samples.tsv"), "\uFEFFa\t1.fq\t2.fq\r\nb\t3.fq\r\n");
        Path programs = Places.standIn(folder, "apptainer", "printf '%s ' \"$@\"");

        assertEquals(
                "exec x.sif tammar map x.tammar 1.fq 2.fq -R @RG\\tID:a\\tSM:a --sort -o a.bam --stats a.json ",
                arrayTask(1).withFirstOnPath(programs).output());
        assertEquals(
                "exec x.sif tammar map x.tammar 3.fq -R @RG\\tID:b\\tSM:b --sort -o b.bam --stats b.json ",
                arrayTask(2).withFirstOnPath(programs).output());
    }

    private Call arrayTask(int number) {
        Path script = Places.PROJECT.resolve("docker/slurm/map-array.sbatch");
        return new Call(folder, "bash", script, "x.sif", "x.tammar", "samples.tsv").with("SLURM_ARRAY_TASK_ID", number);
    }

    /** {@code apptainer exec} needs rights that a build machine may lack, so Podman runs the image in its place. */
    @Test
    void theWalkThroughMapsEachSampleOnOneIndex() {
        Services.requireSlurm();
        Path programs = Places.standIn(folder, "apptainer", """
                [ "$1 $2" = 'exec tammar.sif' ] && shift 2 &&
                  exec podman run --rm --pull=never --env 'SLURM_*' -v "$PWD:$PWD" -w "$PWD" '%s' "$@"
                """.formatted(Services.requireImage()));
        new Call(folder, "cp", "-R", Places.GENOMES, Places.PROJECT.resolve("docker"), ".").output();
        ManualPage page = ManualPage.read(WALK_THROUGH);

        page.assertShows(page.shell(folder).withFirstOnPath(programs).run());

        Path outbreak = Places.GENOMES.resolve("outbreak");
        for (String sample : List.of("A1", "B1")) {
            String expected = Archive.tammar(
                    "map",
                    outbreak.resolve("reference.fa"),
                    outbreak.resolve("reads/" + sample + "_1.fq.gz"),
                    outbreak.resolve("reads/" + sample + "_2.fq.gz"),
                    "-R",
                    "@RG\\tID:" + sample);
            assertEquals(Samtools.canonical(expected), Samtools.records(folder.resolve(sample + ".bam")));
        }
    }
}
