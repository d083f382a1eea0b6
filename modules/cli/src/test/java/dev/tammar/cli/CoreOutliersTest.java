package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoreOutliersTest extends CoreCalls {
    @Test
    void aStrangerAHalfGenomeAndAMixtureAreNamedWithWhatTheyCost() throws IOException {
        List<Path> files =
                write(ANCESTOR, strain(3), STRANGER, ANCESTOR.substring(0, 2000), strain(4) + STRANGER, strain(5));

        String warnings = core(files, "--quiet").err();
        assertEquals(List.of("ok", "ok", "distant", "incomplete", "excess", "ok"), column("genomes.tsv", 7));
        assertTrue(
                warnings.matches(
                        "(?s).*g2 [^:]*status distant.*core by 4,000 bases.*g3 is incomplete.*core by 2,000 bases"
                                + ".*g4 [^:]*status excess.*core by 0 bases.*the core is empty.*g2 covers the least.*"),
                warnings);
        assertTrue(
                text("report.html").indexOf("3 outliers") < text("report.html").indexOf("All genomes"));

        core(files, "--in", 4);
        assertEquals("NA", column("genomes.tsv", 6).get(2));
        assertFalse(column("genomes.tsv", 6).contains("g2"));

        core(files, "--drop-outliers");
        assertEquals("c0\t0\t4000\n", text("core.bed"));
        assertEquals(List.of("g0", "g1", "g5"), column("distances.tsv", 0));
        assertEquals(6, column("genomes.tsv", 0).size());
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({"distant, 4000, 8000", "incomplete, 0, 2000", "excess, 0, 8000"})
    void aWrongReferenceIsNamedAndTheOthersAreNot(String status, int from, int to) throws IOException {
        String warnings = core(write((ANCESTOR + STRANGER).substring(from, to), strain(3), strain(4), strain(5)))
                .err();

        assertEquals(List.of(status, "ok", "ok", "ok"), column("genomes.tsv", 7));
        assertTrue(warnings.matches("(?s).*the reference g0 [^:]*" + status + ".*"), warnings);
    }
}
