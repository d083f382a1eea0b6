package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.SequenceBuilder;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests that ALT contigs are recognised by their names when there is no ALT file. */
class AltNamesTest {
    @TempDir
    Path folder;

    private String altContigs(String names, String... options) {
        String fasta = Stream.of(names.split(" ", -1))
                .map(name -> ">" + name + "\n"
                        + new SequenceBuilder(name.hashCode()).random(200).build() + "\n")
                .collect(Collectors.joining());
        return Cli.output(
                        "map",
                        Inputs.write(folder.resolve("ref.fa"), fasta),
                        Inputs.write(folder.resolve("none.fq"), ""),
                        List.of(options))
                .lines()
                .filter(line -> line.contains("\tAH:"))
                .map(line -> line.split("\t", -1)[1].substring("SN:".length()))
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource({
        "6 chr6_GL000250v2_alt chr6_KI270758v1_random, chr6_GL000250v2_alt",
        "scaffold_1_alt scaffold_1 scaffold_1_b_2_alt scaffold_2_alt, scaffold_1_alt scaffold_1_b_2_alt",
        "chr6 HLA-A*01:01 chr6_alt, HLA-A*01:01 chr6_alt",
        "BRCA1 HLA-A*01:01 HLA-B*07:02 TP53_alt, ''",
        "chr6_GL000250v2_alt chr6_GL000251v2_alt, ''"
    })
    void namesTellUnlessJSaysOtherwise(String names, String alt) {
        assertEquals(alt, altContigs(names));
        assertEquals("", altContigs(names, "-j"));
    }
}
