package dev.tammar.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.api.GenomeFile;
import dev.tammar.api.MapJob;
import dev.tammar.api.Output;
import dev.tammar.api.Settings;
import dev.tammar.testkit.Peers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Tests the release archive, unpacked outside the checkout and called through a link, with no Java on the PATH and no
 * temporary folder.
 */
class ArchiveIT {
    private static final List<Path> READS = Places.mates("lambda");

    @TempDir
    Path folder;

    @BeforeEach
    void linkTheOnlyPrograms() throws IOException {
        Files.createSymbolicLink(folder.resolve("bash"), Peers.require("bash"));
        Files.createSymbolicLink(folder.resolve("readlink"), Peers.require("readlink"));
        Files.createSymbolicLink(folder.resolve("tammar"), Archive.TAMMAR);
    }

    /**
     * Runs the archive's tammar and returns its output. With {@code AOTMode=on}, the JVM refuses to start unless it can
     * use the AOT cache.
     */
    private String tammar(Object... words) {
        return new Call(folder, folder.resolve("tammar"), List.of(words))
                .withOnly(folder)
                .with("TAMMAR_JAVA_OPTS", "-XX:AOTMode=on -Djava.io.tmpdir=/dev/null")
                .output();
    }

    @ParameterizedTest
    @ValueSource(strings = {"bam", "cram"})
    void mapsReadsAsTheLibraryDoes(String format) throws IOException {
        Path expected = folder.resolve("expected.sam");
        MapJob.of(GenomeFile.of(Places.LAMBDA), READS.getFirst())
                .mates(READS.getLast())
                .sort(true)
                .run(Output.toFile(expected), Settings.defaults());

        tammar("map", Places.LAMBDA, READS, "--sort", "-o", "out." + format);

        Path fasta = Files.copy(Places.LAMBDA, folder.resolve("lambda.fa"));
        assertEquals(2000, Samtools.records(expected).size());
        assertEquals(Samtools.records(expected), Samtools.records(folder.resolve("out." + format), "-T", fasta));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gzip", "bzip2", "xz", "zstd"})
    void readsEveryCompression(String program) {
        new Call(folder, "bash", "-c", "printf '>s\\nCAGAGA\\n' | \"$0\" >packed", Peers.require(program)).output();
        assertEquals("GGC$AA\n", tammar("export", "packed", "--bwt"));
    }

    @Test
    void completesCommandsAndOptions() {
        String completed = new Call(Archive.HOME, "bash", "-c", """
                        source share/bash-completion/completions/tammar
                        COMP_WORDS=(tammar ma) COMP_CWORD=1 COMP_LINE='tammar ma' && _complete_tammar; echo "${COMPREPLY[@]}"
                        COMP_WORDS=(tammar map --so) COMP_CWORD=2 COMP_LINE='tammar map --so' && _complete_tammar; echo "${COMPREPLY[@]}"
                        """).output();
        assertEquals("map mappability markers matches\n--sort\n", completed);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "index",
                "info",
                "export",
                "map",
                "search",
                "shared",
                "align",
                "core",
                "matches",
                "repeats",
                "palindromes"
            })
    void hasAManPageFor(String command) {
        Path page = Archive.HOME.resolve("share/man/man1/tammar-" + command + ".1");
        Peers.Result shown = Peers.run("groff", "-man", "-ww", "-Tascii", "-P-cbou", page);
        assertEquals("", shown.err());
        assertTrue(shown.out().matches("(?s).*OPTIONS.*--threads.*EXAMPLES\\s+tammar " + command + " .*"), shown.out());
        assertTrue(Places.text(page.resolveSibling("tammar.1")).contains("tammar\\-" + command + "(1)"));
    }
}
