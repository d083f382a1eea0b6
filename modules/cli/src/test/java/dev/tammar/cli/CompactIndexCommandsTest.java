package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.ReadSimulator;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.SharedFiles;
import dev.tammar.testkit.SimulatedRead;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompactIndexCommandsTest {
    /**
     * The command lines to compare. {@code {}} stands for the index, and a word with a dot is a file in the test's
     * folder.
     */
    private static final List<String> CALLS = List.of(
            "export {} --sa",
            "export {} --lcp",
            "export {} --isa",
            "export {} --bwt",
            "export {} --fasta",
            "map {} first.fq second.fq",
            "map {} first.fq -a --prove 4",
            "map {} short.fq --preset ancient",
            "map {} long.fq",
            "map {} long.fq --preset ont",
            "search {} --queries short.fq -k 0",
            "search {} --queries short.fq -k 3",
            "search {} --queries short.fq -k 2 --edits",
            "search {} --queries short.fq -k 1 --dna-bulge 1",
            "search {} --queries long.fq -k 30",
            "mappability {} -l 24 -k 0",
            "mappability {} -l 60 -k 2",
            "shared {} --by-contig",
            "align {} strain.fa",
            "matches {} strain.fa",
            "matches {} strain.fa --kind mum",
            "repeats {} -l 40",
            "palindromes {} -l 16");

    @TempDir
    Path folder;

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = {1, 2})
    void everyCommandWritesWhatItDoesFromTheFullIndex(long seed) {
        List<String> contigs = repetitiveContigs(seed);
        Path fasta = Inputs.write(folder.resolve("genome.fa"), Inputs.fasta(contigs));
        writeQueries(contigs, seed);
        Path full = folder.resolve("full");
        Path compact = folder.resolve("compact");
        Cli.ok("index", fasta, "-o", full);
        Cli.ok("index", fasta, "-o", compact, "--compact");
        for (String call : CALLS) {
            String expected = output(call, full);
            assertFalse(expected.isEmpty(), call);
            assertEquals(expected, output(call, compact), call);
        }
    }

    /**
     * Returns two contigs with 150 copies of a repeat between them. Each also has a microsatellite, a run of N, and a
     * long stretch that they share.
     */
    private static List<String> repetitiveContigs(long seed) {
        SequenceBuilder parts = new SequenceBuilder(seed).random(3200);
        String repeat = parts.build().substring(0, 200);
        return LongStream.range(0, 2)
                .mapToObj(contig -> {
                    SequenceBuilder builder = new SequenceBuilder(100 + 2 * seed + contig).random(4000);
                    for (int copy = 0; copy < 75; copy++) {
                        builder.mutated(repeat, copy % 5).random(60);
                    }
                    return builder.repeat("CA", 60)
                            .append("NNNN")
                            .mutated(parts.build(), 2)
                            .random(900)
                            .build();
                })
                .toList();
    }

    private void writeQueries(List<String> contigs, long seed) {
        ReadSimulator simulator =
                new ReadSimulator(contigs, seed).substitutions(0.015).indels(0.001, 4);
        List<ReadSimulator.Pair> pairs = simulator.insertSize(300, 30).pairs(400);
        writeReads("first.fq", pairs.stream().map(ReadSimulator.Pair::first).toList());
        writeReads("second.fq", pairs.stream().map(ReadSimulator.Pair::second).toList());
        writeReads("short.fq", simulator.length(30).singles(60));
        writeReads(
                "long.fq",
                simulator.length(1500).substitutions(0.003).indels(0, 1).singles(30));
        Inputs.write(
                folder.resolve("strain.fa"),
                Inputs.fasta(List.of(new SequenceBuilder(seed)
                        .mutated(contigs.getFirst(), 100)
                        .build())));
    }

    private void writeReads(String name, List<SimulatedRead> reads) {
        Inputs.write(folder.resolve(name), SimulatedRead.fastq(reads));
    }

    private String output(String call, Path index) {
        List<String> words = Arrays.stream(call.split(" ", -1))
                .map(word -> word.equals("{}")
                        ? index.toString()
                        : word.contains(".") ? folder.resolve(word).toString() : word)
                .toList();
        return Cli.output(words).replaceAll("(?m)^@PG.*\n", "");
    }

    @Test
    void theCallsOnSmallInputsGiveWhatTheFastaDoes() throws IOException {
        Calls calls = new Calls(folder);
        Path fasta = folder.resolve("genome.fa");
        Path compact = folder.resolve("compact");
        Cli.ok("index", fasta, "--compact", "-o", compact);
        for (String call : Calls.onReference()) {
            assertEquals(calls.run(call, fasta).out(), calls.run(call, compact).out(), call);
        }
    }

    @Test
    void infoTellsTheKindAndFindsItBesideItsFasta() {
        Path fasta = Inputs.write(folder.resolve("genome.fa"), Calls.GENOME);
        Cli.ok("index", fasta, "--compact");
        String info = Cli.output("info", fasta, "--verify");
        assertTrue(info.startsWith("format\t2\n") && info.contains("verified\ttrue\nkind\tcompact\n"), info);
    }

    @Test
    void aStoredIndexOfFormat2Opens() {
        Path stored = SharedFiles.inProject("modules/cli/src/test/resources/format-2.index");
        Path full = SharedFiles.inProject("modules/cli/src/test/resources/format-1.index");
        assertTrue(Cli.output("info", stored, "--verify").contains("kind\tcompact\n"));
        assertEquals(Cli.output("export", full, "--bwt"), Cli.output("export", stored, "--bwt"));
    }

    @Test
    void aGrantTooSmallForTheFullIndexPointsToTheCompactOne() {
        Path fasta = Inputs.write(
                folder.resolve("genome.fa"),
                Inputs.fasta(List.of(new SequenceBuilder(1).random(4_500_000).build())));
        Path reads = Inputs.write(folder.resolve("reads.fq"), Calls.READS);
        Cli.ok("index", fasta);
        Cli.assertFails(1, "'tammar index --compact'", "map", fasta + ".tammar", reads, "--memory", "180M");
        Cli.ok("index", fasta, "--compact");
        Cli.ok("map", fasta + ".tammar", reads, "--memory", "180M");
    }
}
