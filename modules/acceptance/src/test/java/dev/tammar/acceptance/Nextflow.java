package dev.tammar.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.Peers;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Runs the real Nextflow in one folder, and reads the results and the trace of its runs. */
final class Nextflow {

    private static final Set<Path> FETCHED = new HashSet<>();

    private final Path root;
    private final Path folder;
    private String settings = "";

    /**
     * One task in Nextflow's trace. Its name has the tag but no workflow prefix, as in {@code TAMMAR_MAP (phage.L1)}.
     */
    record Task(String name, String status, Path folder) {}

    /** Prepares to run the pipelines of the checkout {@code root} in {@code folder}. */
    Nextflow(Path root, Path folder) {
        Peers.require("samtools");
        Peers.require("ps");
        this.root = root;
        this.folder = folder;
        fetch();
    }

    /** Downloads Nextflow once per checkout, so that tests that start together do not each do it. */
    private void fetch() {
        synchronized (FETCHED) {
            if (FETCHED.add(root)) {
                new Call(folder, root.resolve("pipelines/nextflow/launch"), "-v")
                        .with("NXF_HOME", folder.resolve("home"))
                        .output();
            }
        }
    }

    /** Appends {@code text} to the Nextflow configuration of later runs. */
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

    /** Returns the tasks of the last run, from its trace file. */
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

    /**
     * Asserts that the results of {@code -profile test} equal those of calling tammar directly, and that each sample
     * mapped to its own genome.
     */
    void assertTestResults() {
        Path pylori = results().resolve("alignments/pylori.bam");
        Path phage = results().resolve("alignments/phage.bam");
        List<Path> first = Places.mates("pylori-G27");
        List<Path> second = first.stream()
                .map(file -> file.resolveSibling(file.getFileName().toString().replace("simulated", "resequenced")))
                .toList();
        // The pipeline estimates insert sizes per lane. So the records are compared with one call per lane, and only
        // the duplicate flags with one call for both.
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

    /** Returns the records that one direct call of {@code tammar map --markdup} gives. */
    static List<String> marked(Path genome, Object reads, Object... options) {
        return Samtools.canonical(Archive.tammar("map", genome, reads, "--markdup", List.of(options)));
    }

    /**
     * Asserts that the pipeline's shared strings and report equal those of one {@code tammar shared} call with these
     * arguments.
     */
    void assertShared(String format, Object... arguments) {
        Path report = folder.resolve("expected.html");
        String expected = Archive.tammar("shared", "--format", format, "--report", report, List.of(arguments));
        assertEquals(10, expected.lines().limit(10).count(), "the case is too small to tell");
        assertEquals(expected, Places.text(results().resolve("assemblies/shared." + format)));
        assertEquals(Places.text(report), Places.text(results().resolve("assemblies/shared.html")));
    }
}
