package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.SequenceBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Tests that too little memory is refused with an amount that is then enough, for any number of threads. */
class MemoryGrantTest {
    @TempDir
    Path folder;

    private Calls calls;
    private Path fasta;

    @BeforeEach
    void writeInputs() {
        calls = new Calls(folder);
        fasta = folder.resolve("genome.fa");
    }

    static Stream<String> onReference() {
        return Stream.concat(
                Calls.onReference().stream(),
                Stream.of("export {} --lcp", "map {} reads.fq --sort", "export {} --sa --in-memory"));
    }

    private String figureFor(List<String> words) {
        List<String> before = Cli.filesIn(folder);
        String line = Cli.assertFails(1, "the limit is 20M", words, "--memory=20M", "-o", folder.resolve("out"));
        assertEquals(before, Cli.filesIn(folder));
        return line.replaceFirst(".* needs (\\d+M) .*", "$1");
    }

    private void assertTheFigureIsEnough(String call, Path file) throws IOException {
        Cli.Run least = calls.run(call, file, "-t", 64, "--memory", figureFor(calls.words(call, file)));
        assertEquals(calls.run(call, file).out(), least.out());
    }

    @ParameterizedTest
    @MethodSource("dev.tammar.cli.Calls#onGenome")
    void withFasta(String call) throws IOException {
        assertTheFigureIsEnough(call, fasta);
    }

    @ParameterizedTest
    @MethodSource("onReference")
    void withAnIndex(String call) throws IOException {
        Path index = folder.resolve("genome.tammar");
        Cli.ok("index", fasta, "-o", index);
        assertTheFigureIsEnough(call, index);
    }

    @Test
    void withSortedCramOnOneThreadOfMany() {
        List<String> words = calls.words("map {} reads.fq --sort --format cram -t 64", fasta);
        Cli.Run run = Cli.ok(words, "--memory", figureFor(words), "-o", folder.resolve("out"));
        assertTrue(run.err().contains("using 1 of 64 threads"), run.err());
    }

    @Test
    void aContigOfTheQueryThatDoesNotFitBesideTheIndexIsRefused() throws IOException {
        Path query = folder.resolve("long.fa.gz");
        HugeGenome.write(query, ">long\n", 200_000_000, "\n");
        List<String> words = calls.words("matches genome.fa {}", query);
        Cli.assertFails(1, "already needs more than the limit", words, "--memory", figureFor(words));
    }

    @Test
    void aMappedIndexCountsAsFarAsTheJobReadsIt() {
        String letters = new SequenceBuilder(1).random(7_000_000).build();
        Path index = folder.resolve("large.tammar");
        Cli.ok("index", Inputs.write(folder.resolve("large.fa"), Inputs.fasta(List.of(letters))), "-o", index);
        long megabytes = index.toFile().length() >> 20;

        long forOne = Long.parseLong(figureFor(List.of("search", index.toString(), "-q", letters.substring(0, 30)))
                .replace("M", ""));
        Path many = Inputs.write(folder.resolve("many.fa"), (">q\n" + letters.substring(0, 30) + "\n").repeat(9999));
        long forMany = Long.parseLong(figureFor(List.of("search", index.toString(), "--queries", many.toString()))
                .replace("M", ""));

        assertEquals((double) megabytes, (double) (forMany - forOne), 5);
    }
}
