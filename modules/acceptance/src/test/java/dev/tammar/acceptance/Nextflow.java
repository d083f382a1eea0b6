package dev.tammar.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.Peers;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Runs of real Nextflow that are launched in one folder. */
final class Nextflow {

    private static final Set<Path> FETCHED = new HashSet<>();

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
        fetch();
    }

    /** Runs that started together would each fetch Nextflow. */
    private void fetch() {
        synchronized (FETCHED) {
            if (FETCHED.add(root)) {
                new Call(folder, root.resolve("pipelines/nextflow/launch"), "-v")
                        .with("NXF_HOME", folder.resolve("home"))
                        .output();
            }
        }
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
        return offline(new Call(folder, List.of(words), "-c", config, "-ansi-log", "false"));
    }

    /** Keeps the Nextflow of a call off the network, and out of the user's home. */
    Call offline(Call call) {
        return call.with("NXF_HOME", folder.resolve("home"))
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

    /** The results of {@code -profile test} must be those of plain calls, and each sample must map to its own genome. */
    void assertTestResults() {
        Path pylori = results().resolve("alignments/pylori.bam");
        Path phage = results().resolve("alignments/phage.bam");
        List<Path> first = Places.mates("pylori-G27");
        List<Path> second = first.stream()
                .map(file -> file.resolveSibling(file.getFileName().toString().replace("simulated", "resequenced")))
                .toList();
        // Each lane has insert sizes of its own, so one call for both tells only which reads are duplicates.
        assertEquals(
                Samtools.canonical(Archive.tammar("map", Places.G27, first, "-R", "@RG\\tID:pylori.L1")
                        + Archive.tammar("map", Places.G27, second, "-R", "@RG\\tID:pylori.L2")),
                Samtools.records(pylori, "--remove-flags", "DUP"));
        assertEquals(
                duplicates(marked(
                        Places.G27,
                        List.of(first.getFirst() + "," + second.getFirst(), first.getLast() + "," + second.getLast()))),
                duplicates(Samtools.records(pylori)));
        assertEquals(
                marked(Places.LAMBDA, Places.mates("lambda").getFirst(), "-R", "@RG\\tID:phage.L1"),
                Samtools.records(phage));
        assertEquals("8000\n", Samtools.view(pylori, "-c", "-F", "UNMAP,SUPPLEMENTARY", "NC_011333.1"));
        assertEquals("1000\n", Samtools.view(phage, "-c", "-F", "UNMAP,SUPPLEMENTARY", "NC_001416.1"));
        assertEquals(
                400, Integer.parseInt(Samtools.view(pylori, "-c", "-f", "DUP").strip()), 10);
        assertShared("tsv", Places.STRAINS);
    }

    private static List<String> duplicates(List<String> records) {
        return records.stream()
                .map(record -> record.split("\t", 3))
                .filter(fields -> (Integer.parseInt(fields[1]) & 0x400) != 0)
                .map(fields -> fields[0])
                .toList();
    }

    /** The records of one call that marks duplicates. */
    static List<String> marked(Path genome, Object reads, Object... options) {
        return Samtools.canonical(Archive.tammar("map", genome, reads, "--markdup", List.of(options)));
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
