package dev.tammar.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tammar.core.TammarException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GenomeFilesTest {
    private static List<String> names(String... paths) {
        return GenomeFiles.names(
                Arrays.stream(paths).map(Path::of).map(GenomeFile::of).toList());
    }

    @ParameterizedTest
    @CsvSource({
        "GCF_0085.1_x.fna.gz,GCF_0085.1_x",
        "a/b.FASTA,b",
        "x.fa.fa.gz,x.fa",
        "x.gz.gz,x.gz",
        "strain.1,strain.1",
        ".fa,.fa",
        "-,stdin"
    })
    void oneCompressionSuffixAndOneFastaSuffixGo(String path, String name) {
        assertEquals(List.of(name), names(path));
    }

    @Test
    void onlyNamesThatClashGainFolders() {
        assertEquals(
                List.of("a/out/contigs", "b/out/contigs", "c/contigs", "other"),
                names("/r/a/out/contigs.fa", "/r/b/out/contigs.fa", "/r/c/contigs.fa.gz", "/r/c/other.fa"));
    }

    @Test
    void filesOfOneFolderKeepTheirSuffixes() {
        assertEquals(List.of("x.fa", "x.fna"), names("/r/x.fa", "/r/x.fna"));
    }

    @Test
    void aGivenNameStays() {
        assertEquals(
                List.of("x", "r/x"),
                GenomeFiles.names(List.of(GenomeFile.named("x", Path.of("y.fa")), GenomeFile.of(Path.of("/r/x.fa")))));
    }

    @Test
    void oneFileTwiceIsRefused() {
        assertThrows(TammarException.class, () -> names("/r/x.fa", "/r/../r/x.fa"));
    }
}
