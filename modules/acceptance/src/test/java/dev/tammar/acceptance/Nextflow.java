package dev.tammar.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.Peers;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Runs of real Nextflow that are launched in one folder. */
final class Nextflow {
    private static final List<String> STRAIN_READS = List.of("pylori-G27", "pylori-SJM180");

    private final Path root;
    private final Path folder;
    private String settings = "";

    /** A row of the trace. The name has no workflow before it, and has the tag: {@code TAMMAR_MAP (phage.L1)}. */
    record Task(String name, String status, Path folder) {}

    /** {@code root} is the checkout whose pipelines are run. */
    Nextflow(Path root, Path folder) {
        Peers.require("samtools");
        Peers.require("ps");
        this.root = root;
        this.folder = folder;
    }

    /** Adds to the configuration of later runs. */
    Nextflow configure(String text) {
        settings += text + "\n";
        return this;
    }

    Call pipeline(Object... words) {
        return call(root.resolve("pipelines/run"), "--outdir", results(), List.of(words));
    }

    /** Runs a script of {@code src/test/nextflow} with the archive's tammar. */
    Call script(String name, Object... words) {
        Path script = root.resolve("modules/acceptance/src/test/nextflow/" + name);
        return call(root.resolve("pipelines/nextflow/launch"), "run", script, List.of(words))
                .withFirstOnPath(Archive.TAMMAR.getParent());
    }

    private Call call(Object... words) {
        Path config = Inputs.write(folder.resolve("test.config"), """
                trace { enabled = true; overwrite = true; file = 'trace.tsv'; fields = 'name,status,workdir' }
                """ + settings);
        return new Call(folder, List.of(words), "-c", config, "-ansi-log", "false")
                .with("NXF_HOME", folder.resolve("home"))
                .with("NXF_OFFLINE", "true")
                .with("NXF_DISABLE_CHECK_LATEST", "true");
    }

    Path results() {
        return folder.resolve("results");
    }

    /** The tasks of the last run. */
    List<Task> tasks() {
        return Places.text(folder.resolve("trace.tsv"))
                .lines()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .map(cells -> new Task(cells[0].replaceFirst("^(\\w+:)+", ""), cells[1], Path.of(cells[2])))
                .toList();
    }

    List<String> namesOf(String status) {
        return tasks().stream()
                .filter(task -> task.status().equals(status))
                .map(Task::name)
                .sorted()
                .toList();
    }

    /** The results of {@code -profile test} must be those of one plain call for each lane, and one for the strains. */
    void assertTestResults() {
        List<String> lanes = Stream.of(1, 2)
                .flatMap(lane -> lane("mixed", "L" + lane, Places.mates(STRAIN_READS.get(lane - 1))).stream())
                .sorted()
                .toList();
        assertEquals(
                8000,
                lanes.stream().filter(record -> record.contains("\tZK:i:")).count());
        assertEquals(lanes, Samtools.records(results().resolve("alignments/mixed.bam")));
        assertEquals(
                lane("phage", "L1", Places.mates("lambda").getFirst()),
                Samtools.records(results().resolve("alignments/phage.bam")));
        assertShared("tsv", Places.STRAINS);
    }

    static List<String> lane(String sample, String lane, Object reads, Object... options) {
        return Samtools.canonical(
                Archive.tammar("map", Places.G27, reads, "-R", "@RG\\tID:" + sample + "." + lane, List.of(options)));
    }

    /** The strings and the report must be those of one {@code tammar shared} with these arguments. */
    void assertShared(String format, Object... arguments) {
        Path report = folder.resolve("expected.html");
        String expected = Archive.tammar("shared", "--format", format, "--report", report, List.of(arguments));
        assertEquals(10, expected.lines().limit(10).count(), "the case is too small to tell");
        assertEquals(expected, Places.text(results().resolve("assemblies/shared." + format)));
        assertEquals(Places.text(report), Places.text(results().resolve("assemblies/shared.html")));
    }
}
