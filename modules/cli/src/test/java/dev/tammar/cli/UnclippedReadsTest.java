package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.SequenceBuilder;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnclippedReadsTest {
    private static final String GENOME = new SequenceBuilder(1).random(20_000).build();

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"--preset, ancient", "-L, 1000"})
    void anIndelInTheMiddleIsFoundThoughNoEndMayBeClipped(String option, String value) {
        List<String> reads = IntStream.range(0, 20)
                .mapToObj(read -> GENOME.substring(500 * read, 500 * read + 25)
                        + GENOME.substring(500 * read + 26, 500 * read + 51))
                .toList();
        Path sam = folder.resolve("out.sam");
        Cli.ok(
                "map",
                Inputs.write(folder.resolve("genome.fa"), ">g\n" + GENOME + "\n"),
                Inputs.write(folder.resolve("reads.fa"), Inputs.fasta(reads)),
                option,
                value,
                "-o",
                sam);
        assertEquals(
                IntStream.range(0, 20)
                        .mapToObj(read -> (500 * read + 1) + " " + (500 * read + 51))
                        .toList(),
                Alignments.primaries(sam).stream()
                        .map(record -> record.getStart() + " " + record.getEnd())
                        .toList());
    }
}
