package dev.tammar.testkit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Writes the simulated read sets of {@code test-genomes/}. The one argument is that folder. */
final class ExampleReads {
    private ExampleReads() {}

    static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        simulate(folder, "lambda", 1000);
        simulate(folder, "pylori-G27", 3000);
        simulate(folder, "pylori-SJM180", 1000);
    }

    private static void simulate(Path folder, String genome, int pairs) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve(genome + ".fa"));
        List<ReadSimulator.Pair> reads = new ReadSimulator(List.of(String.join("", lines.subList(1, lines.size()))), 1)
                .length(150)
                .substitutions(0.008)
                .indels(0.0003, 6)
                .insertSize(400, 50)
                .pairs(pairs);
        Inputs.write(
                folder.resolve(genome + "-simulated_1.fq.gz"),
                SimulatedRead.fastq(
                        reads.stream().map(ReadSimulator.Pair::first).toList()));
        Inputs.write(
                folder.resolve(genome + "-simulated_2.fq.gz"),
                SimulatedRead.fastq(
                        reads.stream().map(ReadSimulator.Pair::second).toList()));
    }
}
