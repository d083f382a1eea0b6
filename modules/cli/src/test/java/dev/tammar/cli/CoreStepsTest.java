package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.Outbreak;
import dev.tammar.testkit.SharedFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CoreStepsTest extends CoreCalls {
    @Test
    void stepsThreadsListsAndIndexesGiveTheSameFiles() throws IOException {
        List<Path> files =
                Assemblies.write(folder, new Outbreak(2, 4, 9000).genomes()).files();
        core(files, "-t", 1, "--in", 3);
        Map<String, String> expected = allFiles();
        Path index = folder.resolve("reference.tammar");
        Cli.ok("index", files.getFirst(), "-o", index);
        Cli.ok("index", files, "-o", folder.resolve("all.tammar"));
        List<Path> parts = List.of(folder.resolve("one"), folder.resolve("two"));
        Cli.ok("core", "--step", "align", index, files.get(1), "-o", parts.get(0));
        Cli.ok("core", "--step", "align", files.subList(2, 4), "--reference", files.getFirst(), "-o", parts.get(1));
        Path list = Inputs.write(folder.resolve("list"), files.get(1) + "\n" + files.get(0) + "\n" + files.get(2));

        for (List<?> call : List.of(
                List.of("--step", "merge", files.getFirst(), parts),
                List.of("--step", "merge", "--reference", index, parts),
                List.of(folder.resolve("all.tammar"), "-t", 3),
                List.of(files.subList(1, 4), files.getFirst(), "--reference", "g0"),
                List.of(
                        "--list",
                        list,
                        "--list",
                        Inputs.write(folder.resolve("more"), "" + files.get(3)),
                        "--reference",
                        files.getFirst()))) {
            core(call, "--in", 3);
            assertEquals(expected, allFiles(), call.toString());
        }
        List<Object> merge = List.of("core", "--step", "merge", "--outdir", out());
        Cli.assertFails(1, "another reference", merge, files.get(1), parts);
        Cli.assertFails(1, "another genome is named g1", merge, index, parts, parts.getFirst());
        Cli.assertFails(1, "'tammar core --step align'", merge, files);
        Files.write(parts.getFirst(), Arrays.copyOf(Files.readAllBytes(parts.getFirst()), 90));
        Cli.assertFails(1, "one: ", merge, index, parts);
        assertEquals(expected, allFiles());
    }

    /**
     * The stored part file was written by an earlier release, from {@code strain(3)} with bases 1500 to 1510 deleted.
     * The expected output is what that release wrote.
     */
    @Test
    void aPartOfTheFirstFormatStillMergesAndItsGenomeIsNamed() throws IOException {
        Path old = SharedFiles.inProject("modules/cli/src/test/resources/format-1.aligned");
        List<Path> files = write(ANCESTOR, strain(3));
        Path recent = folder.resolve("new.aligned");

        String warnings = core("--step", "merge", files.getFirst(), old).err();

        assertTrue(warnings.contains("align them again with --step align: stored\n"), warnings);
        assertTrue(text("report.html").contains("To align again:</b> stored."));
        assertEquals("c0\t0\t1500\nc0\t1510\t4000\n", text("core.bed"));
        assertEquals(">g0\nCACTG\n>stored\nGCACC\n", text("snps.fa"));
        assertTrue(text("genomes.tsv").contains("stored\t1\t3990\t1.0000\t0.9975\t0.996250\tg0\tok"));

        Cli.ok("core", "--step", "align", files, "-o", recent);
        warnings = core("--step", "merge", files.getFirst(), recent, old).err();
        assertTrue(warnings.contains("--step align: stored\n"), warnings);
        assertEquals(List.of("5", "0", "0"), column("distances.tsv", 3));
    }
}
